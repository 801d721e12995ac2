// The pins of a trip or a reach view, which a pointer drags and the arrow keys nudge.

import { html } from "../dom.js";
import { arrowStep, followDrags, pressable, standAt } from "./marker.js";

/** @import { LonLat } from "../api.js" */
/** @import { Role } from "../place-list.js" */
/** @import { Cause } from "../state.js" */
/** @import { Projection, XY } from "./mercator.js" */

/**
 * @typedef {object} PinPlace
 * @property {LonLat} [location] where it stands
 * @property {LonLat} [asked] where it was put, before it moved onto a road
 * @property {(point: LonLat, cause: Cause) => void} onMove
 */
/** @typedef {Role & PinPlace} Pin */

/** The least milliseconds between two routes while a pin is dragged. */
const dragInterval = 120;

export class Pins {
  element = html("div");
  #projection;
  /** @type {Pin[]} */
  #pins = [];
  /** @type {HTMLButtonElement[]} */
  #buttons = [];

  /** @param {() => Projection} projection */
  constructor(projection) {
    this.#projection = projection;
  }

  /**
   * The buttons are kept, so that one that is being dragged or has the focus stays so.
   * @param {Pin[]} pins
   */
  show(pins) {
    this.#pins = pins;
    while (this.#buttons.length < pins.length) this.#add();
    for (const button of this.#buttons.splice(pins.length)) button.remove();
    pins.forEach(({ name, kind, letter, location }, index) => {
      const button = this.#buttons[index];
      Object.assign(button, { hidden: !location, ariaLabel: `${name} pin. Arrow keys move it.`, title: `${name}: drag to move` });
      Object.assign(button.children[0], { className: `badge ${kind}`, textContent: letter });
    });
  }

  /**
   * Moves the pins into place, and returns their pixels.
   * @param {Projection} projection
   */
  layOut(projection) {
    return this.#pins.flatMap(({ location }, index) => {
      if (!location || this.#buttons[index].classList.contains("dragged")) return [];
      const pixel = projection.toPixel(location);
      standAt(this.#buttons[index], pixel);
      return [pixel];
    });
  }

  #add() {
    const index = this.#buttons.length;
    const button = pressable(html("button", { type: "button", class: "pin" }, html("span")));
    this.#buttons.push(button);
    this.element.append(button);

    /** @type {(from: LonLat, step: XY) => XY} */
    const moved = (from, step) => {
      const { x, y } = this.#projection().toPixel(from);
      return { x: x + step.x, y: y + step.y };
    };
    /** @type {(pixel: XY, cause: Cause) => void} */
    const report = (pixel, cause) => this.#pins[index].onMove(this.#projection().toPoint(pixel), cause);

    button.addEventListener("keydown", (event) => {
      // Steps count from where the pin was put, or it could never leave the road that it moves back to.
      const [step, from] = [arrowStep(event, 24), this.#pins[index].asked ?? this.#pins[index].location];
      if (!step || !from) return;
      event.preventDefault();
      report(moved(from, step), "map");
    });

    /** @type {LonLat} */
    let origin = [0, 0];
    let [pixel, timer] = [{ x: 0, y: 0 }, 0];
    followDrags(button, {
      start: () => {
        origin = this.#pins[index].location ?? origin;
        button.classList.add("dragged");
      },
      move: (step) => {
        standAt(button, pixel = moved(origin, step));
        timer ||= setTimeout(() => {
          timer = 0;
          report(pixel, "drag");
        }, dragInterval);
      },
      end: (dragged) => {
        clearTimeout(timer);
        timer = 0;
        if (dragged) report(pixel, "map");
        button.classList.remove("dragged");
      },
    });
  }
}
