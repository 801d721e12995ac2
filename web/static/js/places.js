// Looks up the places of a trip or a reach view, and writes points as places.

import { getPlace } from "./api.js";
import { html } from "./dom.js";

/** @import { LonLat, MapInfo, Place } from "./api.js" */

/**
 * @typedef {object} Spot a place as the page shows it
 * @property {string} text as the URL has it; "" if none is chosen
 * @property {string} label
 * @property {LonLat} [location] on the road, if there is one near
 * @property {unknown} [error]
 */

/**
 * Writes a point to five decimals, which is about a metre.
 * @param {LonLat} point
 */
export const placeAt = ([lon, lat]) => `${lat.toFixed(5)},${lon.toFixed(5)}`;

/**
 * Reads a place of the form LAT,LON.
 * @param {string} text
 * @returns {LonLat | undefined}
 */
export function pointIn(text) {
  const [, lat, lon] = (/^(-?\d+(?:\.\d+)?), *(-?\d+(?:\.\d+)?)$/.exec(text) ?? []).map(Number);
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? [lon, lat] : undefined;
}

/** The names of the suggestions that were taken, by their text. A corner's point alone would name one street. @type {Map<string, string>} */
const namesTaken = new Map();

/**
 * Returns the text for a suggested place.
 * @param {Place} suggestion
 */
export function take({ name, place }) {
  namesTaken.set(place, name);
  return place;
}

/** @param {string} text */
export const nameTaken = (text) => namesTaken.get(text);

/**
 * Words a suggested place.
 * @param {Place} suggestion
 */
export const describe = ({ name, near }) => [html("bdi", {}, name), near ? html("small", {}, " near ", html("bdi", {}, near)) : ""];

/**
 * Looks places up. A point is labelled with its street, and keeps a location even when it is off the map,
 * so that its pin can be dragged back.
 * @param {MapInfo} map
 * @param {string[]} texts
 * @returns {Promise<Spot[]>}
 */
export function locate(map, texts) {
  return Promise.all(texts.map(async (text) => {
    if (!text) return { text, label: "" };
    const point = pointIn(text);
    try {
      const { name, location } = await getPlace(map, text);
      return { text, label: nameTaken(text) || (point && name) || text, location };
    } catch (error) {
      return { text, label: text, location: point, error };
    }
  }));
}

/**
 * Reports whether a map covers all the spots that are chosen.
 * @param {MapInfo} map
 * @param {Spot[]} spots
 */
export function covers({ located, bounds }, spots) {
  if (!located) return false;
  const [west, south, east, north] = bounds;
  return spots.every(({ text, location: at }) => !text || (at && west <= at[0] && at[0] <= east && south <= at[1] && at[1] <= north));
}
