// The route view: a trip's front, the route chosen from it, and that route's steps.

import { ApiError, getExample, getRoutes, queryString } from "./api.js";
import { Chart } from "./chart.js";
import { byId, setText } from "./dom.js";
import { goalFor, goalWithin, percentFor, percentIn, pick } from "./front.js";
import { clearProblem, prompt, showProblem } from "./messages.js";
import { PlaceList } from "./place-list.js";
import { locate } from "./places.js";
import { tripQuery } from "./state.js";
import { StepList, turnNumbers } from "./steps.js";
import { comparison, counted, distance, duration, measureOf, turnsOf } from "./wording.js";

/** @import { LonLat, Query, Route } from "./api.js" */
/** @import { Context } from "./main.js" */
/** @import { MapView } from "./map/view.js" */
/** @import { Role } from "./place-list.js" */
/** @import { Cause, Goal, Store } from "./state.js" */

/** @type {(index: number, count: number) => Role} */
function role(index, count) {
  const letter = index < 26 ? String.fromCharCode(65 + index) : "•";
  if (index === 0) return { name: "Start", kind: "start", letter };
  return index === count - 1 ? { name: "End", kind: "end", letter } : { name: `Stop ${index}`, kind: "stop", letter };
}

export class TripView {
  places = new PlaceList("stops", { fewest: 2, role, onChange: (stops, cause) => this.#setStops(stops, cause) });
  #store;
  #mapView;
  #chart;
  #steps;
  /** @type {Route[]} */
  #front = [];
  /** The request that the front answers. */
  #answered = "";
  #chosen = 0;
  /** @type {Route | undefined} */
  #listed;

  /**
   * @param {Store} store
   * @param {MapView} mapView
   */
  constructor(store, mapView) {
    this.#store = store;
    this.#mapView = mapView;
    this.#steps = new StepList((step) => mapView.pointAt(step), (step) => mapView.goTo(step));
    this.#chart = new Chart((index) => this.#choose(index), (percent, settled) => {
      if (settled) store.update({ goal: goalWithin(percent) }, "map", "slider");
      else store.preview({ goal: goalWithin(percent) }, "drag");
    });
    byId("swap").addEventListener("click", () => this.#setStops(this.places.texts.toReversed(), "map"));
    byId("add-stop").addEventListener("click", () => this.places.insert(this.places.texts.length - 1));
  }

  /**
   * A click on the map fills the first empty field, or else starts a new trip.
   * @param {LonLat} point
   */
  click(point) {
    this.places.fill(point, (start) => [start, ""]);
  }

  /** @param {Context} context */
  async render(context) {
    const { state, map, signal } = context;
    const stops = state.stops ?? await getExample(map);
    if (signal.aborted) return;
    this.places.expect(map, stops);
    this.#mapView.showPins(this.places.pins());

    const complete = stops[0] && stops.at(-1);
    const query = { map: map.name, ...tripQuery(stops.filter(Boolean)), lang: context.lang, units: state.units };
    const request = complete ? `${map.version} ${queryString(query)}` : "";
    const known = request === this.#answered;
    const [spots, answer] = await Promise.all([
      locate(map, stops),
      complete ? this.#solve(query, known, context).catch((error) => ({ error })) : undefined,
    ]);
    if (signal.aborted) return;

    this.places.show(spots);
    this.#mapView.showStreets({ map });
    this.#mapView.showPins(this.places.pins());
    if (!this.places.reportProblem()) {
      if (answer && "error" in answer) showProblem(answer.error);
      else clearProblem();
    }
    if (answer && "front" in answer) {
      byId("trip").hidden = false;
      if (answer.front !== this.#front) this.#chart.draw(answer.front, measureOf(map, state.units));
      [this.#answered, this.#front, this.#chosen] = [request, answer.front, answer.chosen];
      this.#showChoice(query, answer.goal, context);
    } else {
      this.clear();
    }
    this.#prompt(context);
    const lines = this.#front.flatMap((route) => route.geometry ?? []);
    this.#mapView.frame([...lines, ...spots.flatMap(({ location }) => (location ? [location] : []))], context.cause, !known);
  }

  /** Takes the routes off the page. */
  clear() {
    [this.#answered, this.#front] = ["", []];
    byId("trip").hidden = true;
    this.#mapView.showRoutes([], 0, []);
  }

  /**
   * Finds the front and the route that the goal picks.
   * @param {Query} query
   * @param {boolean} known whether the front in hand answers the query
   * @param {Context} context
   */
  async #solve(query, known, { goal, signal }) {
    const front = known ? this.#front : await getRoutes({ ...query, goal: "all" }, signal);
    let chosen = pick(front, goal);
    if (chosen >= 0) return { front, chosen, goal };
    try {
      const [route] = await getRoutes({ ...query, [goal[0]]: goal[1] }, signal);
      chosen = Math.max(front.findIndex(({ complexity }) => complexity === route.complexity), 0);
    } catch (error) {
      if (!(error instanceof ApiError && error.code === "NoRoute")) throw error;
      chosen = front.length - 1; // no route has so few turns, and this one comes nearest
    }
    return { front, chosen, goal: goalFor(front, chosen) };
  }

  /**
   * @param {Query} query
   * @param {Goal} goal one that picks the chosen route
   * @param {Context} context
   */
  #showChoice(query, goal, { state: { units }, map, lang }) {
    const [front, chosen] = [this.#front, this.#chosen];
    const route = front[chosen];
    const measure = measureOf(map, units);
    setText(byId("total-weight"), measure.amount(route.weight));
    setText(byId("total-turns"), counted(route.turns, "turn"));
    setText(byId("total-other"), !map.mode ? "" : map.weight === "time" ? distance(route.distance ?? 0, units) : duration(route.duration ?? 0));
    setText(byId("sentence"), comparison(front, chosen, measure));
    const percent = percentIn(goal) ?? percentFor(front, chosen);
    this.#chart.choose(chosen, percent, measure.amount((front[0].weight * percent) / 100));

    const link = (/** @type {string} */ format) => `api/v1/route?${queryString({ ...query, [goal[0]]: goal[1], format })}`;
    byId("card", HTMLAnchorElement).href = link("html");
    Object.assign(byId("gpx"), { href: link("gpx"), hidden: !map.located });

    if (route === this.#listed) return;
    this.#listed = route;
    const { texts } = this.places;
    this.#steps.show(route, texts.flatMap((text, index) => (text ? [role(index, texts.length)] : [])), { map, units, lang });
    const numbers = turnNumbers(route.steps);
    this.#mapView.showRoutes(
      front.map((other, index) => ({
        line: other.geometry ?? [],
        title: turnsOf(other),
        note: index ? `+${measure.amount(other.weight - front[0].weight)}` : measure.best,
        onChoose: () => this.#choose(index),
      })),
      chosen,
      route.steps.flatMap(({ location }, index) =>
        (numbers[index] && location ? [{ number: numbers[index], location, onChoose: () => this.#steps.focus(index) }] : [])),
    );
  }

  /** @param {Context} context */
  #prompt({ state, map }) {
    const { texts } = this.places;
    const empty = texts.indexOf("");
    if (empty < 0) return prompt("", state.stops ? "Drag a pin, or click the map for a new trip" : "An example trip. Click two points to try your own");
    const { kind } = role(empty, texts.length);
    const ways = map.located ? "Type a street or a corner, or click the map." : "Type a road's name, or node: and a junction's id.";
    return prompt(kind === "stop" ? "" : `Where does the trip ${kind}? ${ways}`, `Click where to ${kind}`);
  }

  /** @param {number} index */
  #choose(index) {
    if (index !== this.#chosen) this.#store.update({ goal: goalFor(this.#front, index) }, "map");
  }

  /**
   * @param {string[]} stops
   * @param {Cause} cause
   */
  #setStops(stops, cause) {
    let { goal } = this.#store.state;
    // A number of turns that was picked for one trip means nothing for the next.
    if (goal?.[0] === "max_turns") goal = this.#front.length ? goalWithin(Math.min(percentFor(this.#front, this.#chosen), 100)) : undefined;
    this.#store[cause === "drag" ? "preview" : "update"]({ stops, goal }, cause);
  }
}
