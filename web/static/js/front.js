// Picks from a front, fastest route first, exactly as the engine's goals do.

/** @import { Route } from "./api.js" */
/** @import { Goal } from "./state.js" */

/**
 * Returns a weight as the engine counts it: in whole thousandths.
 * @param {Route} route
 */
const exactWeight = (route) => BigInt(Math.round(route.weight * 1000));

/**
 * Returns the least whole percentage of extra weight that allows a route.
 * @param {Route[]} front
 * @param {number} index
 */
export function percentFor(front, index) {
  const best = exactWeight(front[0]);
  const extra = exactWeight(front[index]) - best;
  if (best === 0n) return extra === 0n ? 0 : Infinity;
  return Number((extra * 100n + best - 1n) / best);
}

/**
 * Returns the whole percentage that a goal allows, if it is of that kind.
 * @param {Goal} goal
 */
export function percentIn([name, value]) {
  return name === "extra_time" && /^\d{1,6}%$/.test(value) ? parseInt(value, 10) : undefined;
}

/**
 * Returns the index of the route that a goal picks. It knows the goals that the page's own controls
 * make, and returns -1 for the rest and where no route meets the goal: the server must then be asked.
 * @param {Route[]} front
 * @param {Goal} goal
 */
export function pick(front, goal) {
  const percent = percentIn(goal);
  if (percent !== undefined) return front.findLastIndex((_, index) => percentFor(front, index) <= percent);
  const [name, value] = goal;
  return name === "max_turns" && /^\d+$/.test(value) ? front.findIndex((route) => route.complexity <= Number(value)) : -1;
}

/** @type {(percent: number) => Goal} */
export const goalWithin = (percent) => ["extra_time", `${percent}%`];

/**
 * Returns a goal that picks one route of a front. A whole percentage suits any later trip too,
 * so it is preferred where one tells the route from the next.
 * @param {Route[]} front
 * @param {number} index
 * @returns {Goal}
 */
export function goalFor(front, index) {
  const goal = goalWithin(percentFor(front, index));
  return pick(front, goal) === index ? goal : ["max_turns", String(front[index].complexity)];
}
