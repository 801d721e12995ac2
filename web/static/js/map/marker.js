// What all things that stand on the map share.

/** @import { XY } from "./mercator.js" */

/**
 * Keeps the map from taking a press on a marker as its own.
 * @template {HTMLElement} T
 * @param {T} element
 * @param {() => void} [onClick]
 */
export function pressable(element, onClick) {
  for (const name of ["pointerdown", "mousedown", "touchstart", "click", "dblclick"]) {
    element.addEventListener(name, (event) => event.stopPropagation(), { passive: true });
  }
  if (onClick) element.addEventListener("click", onClick);
  return element;
}

/**
 * @param {HTMLElement} element
 * @param {XY} pixel
 */
export function standAt(element, { x, y }) {
  element.style.translate = `${x.toFixed(1)}px ${y.toFixed(1)}px`;
}

/** @type {Record<string, XY>} */
const arrowKeys = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } };

/**
 * Returns the step that a key asks for, if it is an arrow. Shift makes it a quarter as long.
 * @param {KeyboardEvent} event
 * @param {number} pixels
 */
export function arrowStep(event, pixels) {
  const way = event.altKey || event.metaKey ? undefined : arrowKeys[event.key];
  const length = event.shiftKey ? pixels / 4 : pixels;
  return way && { x: way.x * length, y: way.y * length };
}

/**
 * Follows the pointer that is pressed on an element. A press that barely moves is not a drag.
 * @param {HTMLElement} element
 * @param {{start: () => void, move: (step: XY) => void, end: (dragged: boolean) => void}} on steps count from the start
 */
export function followDrags(element, on) {
  element.addEventListener("pointerdown", (press) => {
    if (press.button !== 0 || !press.isPrimary) return;
    const released = new AbortController();
    let dragged = false;
    element.setPointerCapture(press.pointerId);
    element.addEventListener("pointermove", (event) => {
      const step = { x: event.clientX - press.clientX, y: event.clientY - press.clientY };
      if (!event.isPrimary || (!dragged && Math.hypot(step.x, step.y) < 4)) return;
      if (!dragged) on.start();
      dragged = true;
      on.move(step);
    }, { signal: released.signal });
    for (const name of ["pointerup", "pointercancel"]) {
      element.addEventListener(name, () => {
        released.abort();
        on.end(dragged);
      }, { signal: released.signal });
    }
  });
}
