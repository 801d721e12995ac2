// Draws the arrow beside a step, on a grid of 24 by 24.

import { svg } from "./dom.js";

/** @import { Step } from "./api.js" */

/**
 * For each kind of turn to the right, the way taken and its arrowhead. Turns to the left are their mirror images.
 * @type {Record<string, string>}
 */
const turns = {
  straight: "M12 21V4M7 9l5-5 5 5",
  slight: "M9 21v-6.5q0-1.5 1-2.5l7.5-7.5M11 4h7v7",
  right: "M6 21v-8a4 4 0 0 1 4-4h10M15.5 4.5L20 9l-4.5 4.5",
  sharp: "M6 21V7q0-4 3-1l10 10M19.5 10v6.5H13",
  uturn: "M6 21V9a5 5 0 0 1 10 0v9M11.5 14l4.5 4.5 4.5-4.5",
};

/** The road not taken, at a fork or an exit to the right. */
const passedBy = "M9 14L4 7";

/**
 * For each way out of a roundabout, its degrees from straight on.
 * @type {Record<string, number>}
 */
const exitAngles = {
  "sharp left": -125, left: -90, "slight left": -45, straight: 0, "slight right": 45, right: 90, "sharp right": 125, uturn: 140,
};

/**
 * @param {Step} step
 * @param {boolean} leftHand
 */
function roundabout({ modifier = "straight" }, leftHand) {
  const angle = exitAngles[modifier] * (modifier === "uturn" && !leftHand ? -1 : 1);
  return [
    svg("circle", { cx: 12, cy: 12.5, r: 3.6 }),
    svg("path", { d: "M12 23v-6.5" }),
    svg("path", { d: "M12 8.5V1.5M9 4.2l3-3 3 3", transform: `rotate(${angle} 12 12.5)` }),
  ];
}

/**
 * @param {Step} step
 * @param {boolean} leftHand whether traffic keeps left, and so turns back clockwise
 */
function turn({ type, modifier = "straight" }, leftHand) {
  const shape = modifier === "left" ? "right" : modifier.split(" ")[0];
  const mirrored = modifier === "uturn" ? !leftHand : modifier.endsWith("left");
  const group = svg("g", mirrored ? { transform: "matrix(-1 0 0 1 24 0)" } : {}, svg("path", { d: turns[shape] }));
  if (shape === "slight" && (type === "fork" || type === "off ramp")) group.prepend(svg("path", { d: passedBy, opacity: 0.35 }));
  return [group];
}

/**
 * @param {Step} step
 * @param {boolean} leftHand
 */
export function arrow(step, leftHand) {
  const draw = step.type === "roundabout" ? roundabout : turn;
  return svg("svg", { class: "icon arrow", viewBox: "0 0 24 24", "aria-hidden": "true" }, ...draw(step, leftHand));
}
