// Keeps what the page shows in its URL, so that links, reloading and Back all work.

import { queryString } from "./api.js";

/** @typedef {[name: string, value: string]} Goal one of the API's goal parameters */

/**
 * A field that is undefined takes its default.
 * @typedef {object} State
 * @property {string} [map]
 * @property {"trip" | "reach"} view
 * @property {string[]} [stops] two or more places, "" where none is chosen yet; by default the example trip
 * @property {Goal} [goal]
 * @property {string[]} [venues] the reach view's destinations; by default the trip's end
 * @property {"simplest" | "fastest"} by
 * @property {string} [lang]
 * @property {"metric" | "imperial"} units
 */

/**
 * What brought a change about, which decides whether the map moves: an address may say where the map
 * was, a hand on the map keeps it still, and the panel sends it to the result.
 * @typedef {"address" | "map" | "drag" | "panel"} Cause
 */

const goalNames = ["extra_time", "max_turns", "extra_turns", "goal"];

/**
 * @param {URLSearchParams} query
 * @returns {Goal | undefined}
 */
export function goalIn(query) {
  return [...query].find(([name, value]) => goalNames.includes(name) && value);
}

/**
 * @param {string} search
 * @returns {State}
 */
export function parse(search) {
  const query = new URLSearchParams(search);
  const hasTrip = ["from", "via", "to"].some((name) => query.has(name));
  return {
    map: query.get("map") || undefined,
    view: query.get("view") === "reach" ? "reach" : "trip",
    stops: hasTrip ? [query.get("from") ?? "", ...query.getAll("via"), query.get("to") ?? ""] : undefined,
    goal: goalIn(query),
    venues: query.has("reach") ? query.getAll("reach") : undefined,
    by: query.get("by") === "fastest" ? "fastest" : "simplest",
    lang: query.get("lang") || undefined,
    units: query.get("units") === "imperial" ? "imperial" : "metric",
  };
}

/**
 * Returns a trip's query parameters, which are the same for the page and the API.
 * @param {string[]} stops
 */
export const tripQuery = (stops) => ({ from: stops[0], via: stops.slice(1, -1), to: stops.at(-1) });

/**
 * Returns the page's address for a state, without the map's position.
 * @param {State} state
 */
export function address(state) {
  const query = queryString({
    map: state.map,
    ...(state.stops && tripQuery(state.stops)),
    ...(state.goal && Object.fromEntries([state.goal])),
    view: state.view === "reach" ? "reach" : undefined,
    reach: state.venues,
    by: state.by === "fastest" ? "fastest" : undefined,
    lang: state.lang,
    units: state.units === "imperial" ? "imperial" : undefined,
  });
  return location.origin + location.pathname + (query && `?${query}`);
}

export class Store {
  state = parse(location.search);
  #onChange;
  #lastRun = "";

  /** @param {(cause: Cause) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    addEventListener("popstate", () => {
      this.#lastRun = "";
      this.state = parse(location.search);
      onChange("address");
    });
  }

  /**
   * Shows a change that is still being made, and leaves the history alone.
   * @param {Partial<State>} change
   * @param {Cause} cause
   */
  preview(change, cause) {
    this.state = { ...this.state, ...change };
    this.#onChange(cause);
  }

  /**
   * Makes a change that Back undoes.
   * @param {Partial<State>} change
   * @param {Cause} cause
   * @param {string} run changes in a row that give the same name here are undone together
   */
  update(change, cause = "panel", run = "") {
    const url = address({ ...this.state, ...change }) + location.hash;
    if (url !== location.href) {
      if (run && run === this.#lastRun) history.replaceState(null, "", url);
      else history.pushState(null, "", url);
      this.#lastRun = run;
    }
    this.preview(change, cause);
  }
}
