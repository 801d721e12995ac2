// The reach view: streets coloured by the turns needed to get from them to the nearest of some places.

import { getExample, getReach } from "./api.js";
import { byId, html, radioGroup, setText } from "./dom.js";
import { clearProblem, prompt, showProblem } from "./messages.js";
import { PlaceList } from "./place-list.js";
import { locate } from "./places.js";
import { counted } from "./wording.js";

/** @import { LonLat, Reach } from "./api.js" */
/** @import { Context } from "./main.js" */
/** @import { MapView } from "./map/view.js" */
/** @import { Store } from "./state.js" */

/** @param {number} share */
const percent = (share) => (share > 0 && share < 0.005 ? "<1%" : `${Math.round(share * 100)}%`);

/**
 * Says how many turns serve at least half of the streets that have a route.
 * @param {Reach} reach
 */
function summary({ bands, open_ended: openEnded, unreached }) {
  let share = 0;
  for (const band of openEnded ? bands.slice(0, -1) : bands) {
    share += band.share;
    if (share > 0 && share >= (1 - unreached) / 2) {
      return `${percent(share)} of the streets need ${band.turns ? `at most ${counted(band.turns, "turn")}` : "no turn"}`;
    }
  }
  return unreached < 1 ? `Most streets need ${bands.at(-1)?.turns} turns or more` : "No street leads there";
}

/** @param {Reach} reach */
function legend({ bands, open_ended: openEnded, unreached }) {
  const rows = bands.map(({ turns, share, colour }, index) =>
    ({ name: openEnded && index === bands.length - 1 ? `${turns} or more` : counted(turns, "turn"), share, colour }));
  if (unreached > 0) rows.push({ name: "No route", share: unreached, colour: "var(--faint)" });
  const largest = Math.max(...rows.map((row) => row.share));
  return rows.map(({ name, share, colour }) => {
    const bar = html("span", { class: "bar" });
    bar.style.setProperty("--share", String(share / largest));
    bar.style.background = colour;
    return html("tr", {}, html("th", { scope: "row" }, name), html("td", {}, bar, percent(share)));
  });
}

export class ReachView {
  places;
  #mapView;
  #checkGoal;
  /** The destinations that the map was last moved to show. */
  #framed = "";

  /**
   * @param {Store} store
   * @param {MapView} mapView
   */
  constructor(store, mapView) {
    this.#mapView = mapView;
    this.places = new PlaceList("venues", {
      fewest: 1,
      role: (index, count) => ({ name: count > 1 ? `Destination ${index + 1}` : "Destination", kind: "end", letter: String(index + 1) }),
      // Every position would need a search of the whole map, so a drag counts only when it ends.
      onChange: (venues, cause) => cause === "drag" || store.update({ venues }, cause),
    });
    this.#checkGoal = radioGroup("reach-by", (by) => store.update({ by: by === "fastest" ? by : "simplest" }, "map"));
    byId("add-venue").addEventListener("click", () => this.places.insert(this.places.texts.length));
  }

  /**
   * A click on the map adds a destination.
   * @param {LonLat} point
   */
  click(point) {
    this.places.fill(point, (venue) => [...this.places.texts, venue]);
  }

  /** @param {Context} context */
  async render({ state, map, signal, cause }) {
    const venues = state.venues ?? (state.stops ?? await getExample(map)).slice(-1);
    if (signal.aborted) return;
    this.#checkGoal(state.by);
    this.places.expect(map, venues);
    this.#mapView.showPins(this.places.pins());

    const query = { to: venues.filter(Boolean), goal: state.by };
    const [spots, reach] = await Promise.all([
      locate(map, venues),
      query.to.length ? getReach({ map: map.name, ...query }, signal).catch((error) => ({ error })) : undefined,
    ]);
    if (signal.aborted) return;

    this.places.show(spots);
    this.#mapView.showPins(this.places.pins());
    if (!this.places.reportProblem()) {
      if (reach && "error" in reach) showProblem(reach.error);
      else clearProblem();
    }
    if (reach && "bands" in reach) {
      byId("reach").hidden = false;
      setText(byId("reach-sentence"), summary(reach));
      byId("legend").replaceChildren(...legend(reach));
      this.#mapView.showStreets({ map, reach: { query, colours: reach.bands.map((band) => band.colour) } });
    } else {
      this.clear();
      this.#mapView.showStreets({ map });
    }
    prompt(reach ? "" : "Choose shelters or a venue, and see how many turns it takes to get there from every street.", "Click the map to add a destination");
    const framed = JSON.stringify([map.name, query.to]);
    this.#mapView.frame(spots.flatMap(({ location }) => (location ? [location] : [])), cause, framed !== this.#framed, true);
    this.#framed = framed;
  }

  /** Takes the result off the page. */
  clear() {
    this.#framed = "";
    byId("reach").hidden = true;
  }
}
