// Tells the user what went wrong, what to do next and what was done.

import { ApiError } from "./api.js";
import { byId, setText } from "./dom.js";

/** The failures that trying again may cure. */
const passing = ["Lost", "Busy", "Timeout", "InternalError"];

/** @param {string} text */
const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? "" : ".");

/**
 * @param {ApiError} error
 * @param {string} place the name of the field at fault
 */
function explain(error, place) {
  switch (error.code) {
    case "Lost":
      return "The server cannot be reached. Check your connection, and that it is still running.";
    case "NoRoute":
      return "There is no route between these places. One-way or closed roads may cut one of them off: try a point nearby.";
    case "NoSegment":
      return `${place || "A place"} is off the map. Choose a point closer to a street.`;
    default:
      return place ? `${place}: ${error.message}` : sentence(error.message);
  }
}

/**
 * Shows a failed request. Any other error is a fault in the page, and is thrown on.
 * @param {unknown} error
 * @param {string} place the name of the field at fault, if one is
 */
export function showProblem(error, place = "") {
  if (!(error instanceof ApiError)) throw error;
  byId("problem").hidden = false;
  byId("retry").hidden = !passing.includes(error.code);
  setText(byId("problem-text"), explain(error, place));
}

export function clearProblem() {
  byId("problem").hidden = true;
  setText(byId("problem-text"), "");
}

/**
 * Says what to do next.
 * @param {string} inPanel
 * @param {string} onMap
 */
export function prompt(inPanel, onMap) {
  setText(byId("prompt"), inPanel);
  setText(byId("hint"), onMap);
}

let toastTimer = 0;

/**
 * Confirms something for a moment.
 * @param {string} text
 */
export function toast(text) {
  setText(byId("toast"), text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => setText(byId("toast"), ""), 4000);
}
