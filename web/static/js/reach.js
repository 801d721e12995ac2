// The reach view: streets coloured by the turns needed to get from them to the nearest of some places.

import { getExample, getReach } from "./api.js";
import { byId, html, radioGroup, setText } from "./dom.js";
import { clearProblem, prompt, showProblem } from "./messages.js";
import { PlaceList } from "./place-list.js";
import { locate } from "./places.js";
import { streets } from "./theme.js";
import { counted } from "./wording.js";

/** @import { Band, LonLat } from "./api.js" */
/** @import { Context } from "./main.js" */
/** @import { MapView } from "./map/view.js" */
/** @import { Store } from "./state.js" */

/** @param {number} share */
const percent = (share) => (share > 0 && share < 0.005 ? "<1%" : `${Math.round(share * 100)}%`);

/** @param {Band[]} bands */
const reached = (bands) => bands.reduce((sum, { share }) => sum + share, 0);

/**
 * Says how many turns serve at least half of the streets that have a route.
 * @param {Band[]} bands
 */
function summary(bands) {
  let share = 0;
  for (const band of bands.slice(0, -1)) {
    share += band.share;
    if (share > 0 && share >= reached(bands) / 2) {
      return `${percent(share)} of the streets need ${band.last ? `at most ${counted(band.last, "turn")}` : "no turn"}`;
    }
  }
  return reached(bands) > 0 ? `Most streets need ${counted(bands[bands.length - 1].first, "turn")} or more` : "No street leads there";
}

/** @param {Band[]} bands */
function legend(bands) {
  const { light, dark } = streets.themes;
  const rows = bands.map(({ first, last, shade, share }, index) => ({
    name: index === bands.length - 1 ? `${first} or more` : first < last ? `${first}–${last} turns` : counted(last, "turn"),
    share, colours: [light.ramp[shade], dark.ramp[shade]],
  }));
  const unreached = 1 - reached(bands);
  if (unreached > 1e-9) rows.push({ name: "No route", share: unreached, colours: [light.unreached, dark.unreached] });
  const largest = Math.max(...rows.map((row) => row.share));
  return rows.map(({ name, share, colours }) => {
    const bar = html("span", { class: "bar" });
    bar.style.setProperty("--share", String(share / largest));
    bar.style.background = `light-dark(${colours})`;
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
    if (Array.isArray(reach)) {
      byId("reach").hidden = false;
      setText(byId("reach-sentence"), summary(reach));
      byId("legend").replaceChildren(...legend(reach));
      this.#mapView.showStreets({ map, reach: query });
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
