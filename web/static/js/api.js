// Talks to the server. Addresses are relative, so the page also works under a proxy's path prefix.

/** @typedef {[lon: number, lat: number]} LonLat */

/**
 * @typedef {object} MapInfo
 * @property {string} name
 * @property {string} version changes with the map's content
 * @property {string} [mode] absent or empty for a CSV network
 * @property {string} weight
 * @property {boolean} located
 * @property {boolean} from_osm
 * @property {boolean} left_hand
 * @property {[west: number, south: number, east: number, north: number]} bounds
 */

/** @typedef {{maps: MapInfo[], languages: string[], goal: string}} Catalogue */

/**
 * @typedef {object} Step
 * @property {string} type
 * @property {string} [modifier]
 * @property {number} [exit]
 * @property {string} name
 * @property {string} instruction
 * @property {LonLat} [location]
 * @property {number} [distance]
 * @property {number} [weight]
 */

/**
 * @typedef {object} Route
 * @property {number} weight
 * @property {number} [duration]
 * @property {number} [distance]
 * @property {number} turns
 * @property {number} complexity
 * @property {LonLat[]} [geometry]
 * @property {Step[]} steps
 */

/** @typedef {{name: string, near?: string, place: string, location?: LonLat}} Place `place` is text that means no other */
/** @typedef {{first: number, last: number, shade: number, share: number}} Band of turns; the last also holds all that need more */
/** @typedef {Record<string, string | string[] | undefined>} Query */

/** A request that failed. The code is the server's, or "Lost" if the server did not answer. */
export class ApiError extends Error {
  /**
   * @param {string} code
   * @param {string} message
   * @param {Place[]} places what a name that fits no place, or several, may mean
   */
  constructor(code, message, places = []) {
    super(message);
    this.code = code;
    this.places = places;
  }
}

/**
 * Writes a query string that a person can read: commas and colons stay as they are.
 * @param {Query} query a list repeats its name, and undefined is left out
 */
export function queryString(query) {
  const pairs = Object.entries(query).flatMap(([name, value]) => [value ?? []].flat().map((one) => [name, one]));
  return String(new URLSearchParams(pairs)).replace(/%2C|%3A/g, decodeURIComponent);
}

/** A server that has not answered in this many milliseconds counts as lost. */
const patience = 60_000;

/**
 * @param {string} path
 * @param {Query} query
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
async function get(path, query, signal) {
  let response, body;
  try {
    const signals = [signal ?? [], AbortSignal.timeout(patience)].flat();
    response = await fetch(`${path}?${queryString(query)}`, { signal: AbortSignal.any(signals) });
    body = await response.json();
  } catch {
    throw new ApiError("Lost", "no answer"); // or one from a proxy that has lost the server
  }
  if (!response.ok) throw new ApiError(body?.code ?? "Lost", body?.message, body?.places);
  return body;
}

/** @returns {Promise<Catalogue>} */
export const getCatalogue = () => get("api/v1/maps", {});

/** @type {(query: Query, signal: AbortSignal) => Promise<Route[]>} */
export const getRoutes = async (query, signal) => (await get("api/v1/route", query, signal)).routes;

/** @type {(query: Query, signal: AbortSignal) => Promise<Band[]>} */
export const getReach = async (query, signal) => (await get("page/reach", query, signal)).bands;

/** @type {(map: MapInfo, text: string, signal: AbortSignal) => Promise<Place[]>} */
export const getSuggestions = async (map, q, signal) =>
  (await get("api/v1/places", { map: map.name, q, limit: "6" }, signal)).places;

/** @type {Map<string, Promise<any>>} */
const remembered = new Map();
const rememberAtMost = 500;

/**
 * Asks once for what cannot change while a map's content stays the same. Failures are forgotten.
 * @param {string} path
 * @param {MapInfo} map
 * @param {Query} query
 */
function getOnce(path, map, query) {
  const key = JSON.stringify([path, map.name, map.version, query]);
  let reply = remembered.get(key);
  if (!reply) {
    if (remembered.size >= rememberAtMost) remembered.clear();
    reply = get(path, { map: map.name, ...query });
    remembered.set(key, reply);
    reply.catch(() => remembered.delete(key));
  }
  return reply;
}

/** @type {(map: MapInfo) => Promise<string[]>} */
export const getExample = async (map) => (await getOnce("page/example", map, {})).stops;

/** @type {(map: MapInfo, text: string) => Promise<Place>} */
export const getPlace = async (map, near) => (await getOnce("api/v1/places", map, { near })).places[0];

/**
 * Returns a function that hands out signals, each of which aborts the one before.
 * Work that checks its signal after every wait can never overwrite newer work.
 */
export function newestOnly() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}
