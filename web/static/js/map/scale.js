// The scale bar.

import { byId, setText } from "../dom.js";
import { metresPerFoot, metresPerMile } from "../wording.js";

const widestPixels = 120;

/**
 * @param {number} metresPerPixel
 * @param {string} units
 */
export function showScale(metresPerPixel, units) {
  const widest = widestPixels * metresPerPixel;
  /** @type {[name: string, metres: number][]} */
  const [small, large] = units === "imperial" ? [["ft", metresPerFoot], ["mi", metresPerMile]] : [["m", 1], ["km", 1000]];
  const [name, metres] = widest < large[1] ? small : large;
  const power = 10 ** Math.floor(Math.log10(widest / metres));
  const count = power * ([5, 2].find((factor) => factor * power * metres <= widest) ?? 1);
  byId("scale").style.width = `${(count * metres) / metresPerPixel}px`;
  setText(byId("scale"), `${count} ${name}`);
}
