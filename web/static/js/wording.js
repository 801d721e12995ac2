// Words amounts and comparisons.

/** @import { MapInfo, Route } from "./api.js" */

/**
 * How to speak of the weight that a map minimises.
 * @typedef {object} Measure
 * @property {string} noun "time"
 * @property {string} best "fastest"
 * @property {(weight: number) => string} amount
 */

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(value: number, decimals: number) => string} */
const decimal = (value, decimals) => value.toLocaleString("en", { maximumFractionDigits: decimals });

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 99.5) return `${seconds > 0 ? Math.max(Math.round(seconds), 1) : 0} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ""}`;
}

export const metresPerFoot = 0.3048;
export const metresPerMile = 1609.344;

/**
 * @param {number} metres
 * @param {string} units
 */
export function distance(metres, units) {
  const [small, smallName, large, largeName] =
    units === "imperial" ? [metres / metresPerFoot, "ft", metres / metresPerMile, "mi"] : [metres, "m", metres / 1000, "km"];
  if (small >= 995) return `${decimal(large, large < 100 ? 1 : 0)} ${largeName}`;
  return `${small < 50 ? Math.ceil(small) : Math.round(small / 10) * 10} ${smallName}`;
}

/**
 * Words a length in a CSV network's own unit.
 * @param {number} length
 */
export const plainLength = (length) => decimal(length, length < 100 ? 3 : 1);

/**
 * @param {MapInfo} map
 * @param {string} units
 * @returns {Measure}
 */
export function measureOf(map, units) {
  if (!map.mode) return { noun: "length", best: "shortest", amount: plainLength };
  if (map.weight === "time") return { noun: "time", best: "fastest", amount: duration };
  return { noun: "distance", best: "shortest", amount: (metres) => distance(metres, units) };
}

/**
 * Where turns have costs of their own, a simpler route may have no fewer of them.
 * @param {Route} simpler
 * @param {Route} best
 */
function saving(simpler, best) {
  return simpler.turns < best.turns ? counted(best.turns - simpler.turns, "fewer turn") : "easier turns";
}

/**
 * Says in one sentence how a route compares with the rest of its front.
 * @param {Route[]} front
 * @param {number} index
 * @param {Measure} measure
 */
export function comparison(front, index, { best, amount }) {
  if (front.length === 1) return `The ${best} route is also the simplest`;
  const other = front[Math.max(index, 1)];
  const extra = amount(other.weight - front[0].weight);
  if (index === 0) return `The ${best} route; ${extra} more would mean ${saving(other, front[0])}`;
  return `${extra} longer, ${saving(other, front[0])} than the ${best}`;
}

/**
 * Names a route by its turns, and by their cost where that is another number.
 * @param {Route} route
 */
export function turnsOf(route) {
  return counted(route.turns, "turn") + (route.complexity === route.turns ? "" : ` (cost ${route.complexity})`);
}
