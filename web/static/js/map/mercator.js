// Web Mercator, for a map that always has north up.

/** @import { LonLat } from "../api.js" */

/** @typedef {{x: number, y: number}} XY */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {{center: LonLat, zoom: number}} Camera at zoom 0 the world is 512 pixels wide */

export const minZoom = 1;
export const maxZoom = 19;

const radians = Math.PI / 180;
const equator = 40_075_017;
const maxLatitude = 85.051129;

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {number} zoom */
export const worldPixels = (zoom) => 512 * 2 ** zoom;

/**
 * Returns a point's place on the unit square, whose origin is in the north-west.
 * @param {LonLat} point
 * @returns {XY}
 */
export function toWorld([lon, lat]) {
  return { x: lon / 360 + 0.5, y: 0.5 - Math.atanh(Math.sin(clamp(lat, -maxLatitude, maxLatitude) * radians)) / (2 * Math.PI) };
}

/**
 * @param {XY} place
 * @returns {LonLat}
 */
function fromWorld({ x, y }) {
  return [(x - Math.floor(x) - 0.5) * 360, Math.atan(Math.sinh((0.5 - clamp(y, 0, 1)) * 2 * Math.PI)) / radians];
}

/**
 * Returns the step from one place to another, the short way round the globe.
 * @param {XY} from
 * @param {XY} to
 */
const offset = (from, to) => ({ x: to.x - from.x - Math.round(to.x - from.x), y: to.y - from.y });

/** Converts between points and the pixels of one view. */
export class Projection {
  #centre;
  #scale;

  /**
   * @param {Camera} camera
   * @param {Size} size
   */
  constructor(camera, size) {
    this.camera = camera;
    this.size = size;
    this.middle = { x: size.width / 2, y: size.height / 2 };
    this.#centre = toWorld(camera.center);
    this.#scale = worldPixels(camera.zoom);
  }

  /** @param {LonLat} point */
  toPixel(point) {
    const { x, y } = offset(this.#centre, toWorld(point));
    return { x: x * this.#scale + this.middle.x, y: y * this.#scale + this.middle.y };
  }

  /** @param {XY} pixel */
  toPoint({ x, y }) {
    return fromWorld({ x: this.#centre.x + (x - this.middle.x) / this.#scale, y: this.#centre.y + (y - this.middle.y) / this.#scale });
  }

  /** @param {LonLat} point */
  shows(point) {
    const { x, y } = this.toPixel(point);
    return x >= 0 && y >= 0 && x <= this.size.width && y <= this.size.height;
  }

  metresPerPixel() {
    return (equator * Math.cos(this.camera.center[1] * radians)) / this.#scale;
  }

  /**
   * Returns the camera that looks so many pixels to the right and down.
   * @param {XY} step
   * @returns {Camera}
   */
  panned({ x, y }) {
    return { center: this.toPoint({ x: this.middle.x + x, y: this.middle.y + y }), zoom: this.camera.zoom };
  }

  /**
   * Returns the camera that is some levels closer, and keeps one pixel where it is.
   * @param {number} levels
   * @param {XY} about
   * @returns {Camera}
   */
  zoomed(levels, about = this.middle) {
    const zoom = clamp(this.camera.zoom + levels, minZoom, maxZoom);
    const share = 1 - 2 ** (this.camera.zoom - zoom);
    return { ...this.panned({ x: (about.x - this.middle.x) * share, y: (about.y - this.middle.y) * share }), zoom };
  }
}

/**
 * Returns the closest camera that shows at least one point, and all of them.
 * @param {LonLat[]} points
 * @param {Size} size
 * @param {number} closest the highest zoom allowed
 * @returns {Camera}
 */
export function fit(points, { width, height }, closest) {
  const origin = toWorld(points[0]);
  let [left, top, right, bottom] = [0, 0, 0, 0];
  for (const point of points) {
    const { x, y } = offset(origin, toWorld(point));
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  }
  // Room for the pins, which stand above their points, and for the hint and the buttons.
  const margin = clamp(Math.min(width, height) * 0.13, 30, 100);
  const scale = Math.min(Math.max(width - 2.4 * margin, 1) / (right - left), Math.max(height - 2.2 * margin, 1) / (bottom - top));
  const zoom = clamp(Math.log2(scale / worldPixels(0)), minZoom, closest);
  const lift = (0.2 * margin) / worldPixels(zoom);
  return { center: fromWorld({ x: origin.x + (left + right) / 2, y: origin.y + (top + bottom) / 2 - lift }), zoom };
}

/**
 * Returns the distance from a place to a line.
 * @param {XY} place
 * @param {XY[]} line
 */
export function distanceTo({ x, y }, line) {
  let least = Infinity;
  for (let i = 1; i < line.length; i++) {
    const from = line[i - 1];
    const [dx, dy] = [line[i].x - from.x, line[i].y - from.y];
    const along = clamp(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
    least = Math.min(least, (from.x + along * dx - x) ** 2 + (from.y + along * dy - y) ** 2);
  }
  return Math.sqrt(least);
}
