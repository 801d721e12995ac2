// Loads Leaflet Routing Machine's OSRM client in Node, with the little of a browser that it touches.

import { createRequire } from "node:module";
import { promisify } from "node:util";

/** The part of XMLHttpRequest that the client uses, on top of fetch. */
class Request {
  withCredentials = false;
  onload = () => {};
  onerror = () => {};
  url = "";
  status = 0;
  responseText = "";

  /** @param {string} _method @param {string} url */
  open(_method, url) {
    this.url = url;
  }

  send() {
    fetch(this.url).then(async (reply) => {
      this.status = reply.status;
      this.responseText = await reply.text();
      this.onload();
    }, this.onerror);
  }
}

/**
 * Returns a function that asks one client for routes.
 * @param {string} serviceUrl
 * @returns {(stops: [lat: number, lon: number][], options: object) => Promise<any[]>}
 */
export function loadLeafletRouter(serviceUrl) {
  const browser = {
    window: { XMLHttpRequest: Request, screen: {} },
    document: { documentElement: { style: {} }, createElement: () => ({}) },
    navigator: { userAgent: "", platform: "" },
    location: { protocol: "http:", hostname: "localhost" },
  };
  for (const [name, value] of Object.entries(browser)) {
    Object.defineProperty(globalThis, name, { value, configurable: true });
  }
  const require = createRequire(import.meta.url);
  const leaflet = require("leaflet");
  const Router = require("leaflet-routing-machine/src/osrm-v1.js");
  const router = new Router({ serviceUrl });
  return promisify((/** @type {number[][]} */ stops, /** @type {object} */ options, /** @type {Function} */ done) => {
    const waypoints = stops.map((stop) => ({ latLng: leaflet.latLng(stop) }));
    router.route(waypoints, done, null, options);
  });
}
