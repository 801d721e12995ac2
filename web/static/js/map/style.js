// How the live map looks. The streets are quiet, in greys and sand, so that the routes' blue and orange stand out.

/** @import { ExpressionSpecification, LayerSpecification, LineLayerSpecification, StyleSpecification } from "maplibre-gl" */
/** @import { Streets } from "./view.js" */

/** @typedef {ExpressionSpecification} Expression */
/** @typedef {[far: string, fill: string, casing: string]} Ink from afar a road is one line, and close up it has edges */

export const darkScheme = matchMedia("(prefers-color-scheme: dark)");

const light = {
  label: "#55524b", majorLabel: "#3b3934", arrow: "#9d978a", path: "#a8a08d", cycleway: "#6fa287", ferry: "#7ba3c4", shield: "#fffdf7",
  /** @type {Record<string, Ink>} */
  ink: {
    motorway: ["#d9b46f", "#f7dc9f", "#d3b06c"],
    primary: ["#cdbb92", "#fdf0cb", "#d5c393"],
    secondary: ["#bfb7a4", "#ffffff", "#c6bfae"],
    tertiary: ["#c8c1b1", "#ffffff", "#cdc7b8"],
    street: ["#d5d0c3", "#ffffff", "#d8d3c7"],
    lane: ["#dfdbd0", "#fbfaf7", "#dfdbd0"],
  },
};

/** @type {typeof light} */
const dark = {
  label: "#a3adbc", majorLabel: "#c5cdd9", arrow: "#7c8799", path: "#566173", cycleway: "#487a66", ferry: "#45678a", shield: "#222833",
  ink: {
    motorway: ["#7d7358", "#6b634d", "#14181f"],
    primary: ["#5d6270", "#515868", "#14181f"],
    secondary: ["#4b5464", "#444d5e", "#14181f"],
    tertiary: ["#404958", "#3c4554", "#14181f"],
    street: ["#313946", "#323a48", "#14181f"],
    lane: ["#272e39", "#282f3b", "#14181f"],
  },
};

const zooms = [5, 9, 12, 14, 16, 19];

/** The classes that have edges close up, from the least to the greatest, with their pixels at each of the zooms. */
const groups = [
  { name: "lane", classes: ["service", "driveway", "pedestrian"], widths: [0.2, 0.3, 0.4, 1, 3.5, 14] },
  { name: "street", classes: ["unclassified", "residential", "living_street"], widths: [0.3, 0.5, 0.9, 2.6, 8, 32] },
  { name: "tertiary", classes: ["tertiary"], widths: [0.3, 0.7, 1.4, 4, 10, 38] },
  { name: "secondary", classes: ["secondary"], widths: [0.4, 0.9, 1.8, 4.8, 11, 42] },
  { name: "primary", classes: ["primary"], widths: [0.6, 1.3, 2.4, 5.5, 12, 46] },
  { name: "motorway", classes: ["motorway", "trunk"], widths: [1, 1.8, 3, 6, 13, 48] },
];
const trails = ["track", "cycleway", "path", "steps"];

/** Roads gain their edges between these zooms. */
const [farZoom, closeZoom] = [12.6, 13.4];

const fonts = ["system-ui", "Segoe UI", "Roboto", "Helvetica Neue", "Arial"];

/**
 * Returns one of the page's colours, which the style sheet sets for light and for dark.
 * @param {string} name
 */
const pageColour = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`).trim();

/** @type {(classes: string[]) => Expression} */
const classIn = (classes) => ["in", ["get", "class"], ["literal", classes]];

/**
 * Picks a value by one of a road's properties. MapLibre's types cannot follow a list of cases that is computed.
 * @param {string} property
 * @param {unknown[][]} cases each a label and its value
 * @param {string | number} otherwise
 */
const match = (property, cases, otherwise) => /** @type {Expression} */ (/** @type {unknown} */ (["match", ["get", property], ...cases.flat(), otherwise]));

/**
 * Picks a value by a road's group. Trails and ferries count as the least.
 * @param {(group: typeof groups[number], rank: number) => string | number} value
 */
function byGroup(value) {
  return match("class", groups.map((group, rank) => [group.classes, value(group, rank)]), value(groups[0], 0));
}

/**
 * @param {(level: number) => Expression | number} value for each of the zooms
 */
function byZoom(value) {
  return /** @type {Expression} */ (["interpolate", ["exponential", 1.5], ["zoom"], ...zooms.flatMap((zoom, level) => [zoom, value(level)])]);
}

/** @param {(width: number) => number} adjust */
const roadWidth = (adjust) => byZoom((level) => ["*", ["case", ["has", "link"], 0.65, 1], byGroup(({ widths }) => adjust(widths[level]))]);

/**
 * @param {string} id
 * @param {Expression} filter
 * @param {LineLayerSpecification["paint"]} paint
 * @param {"round" | "butt"} cap
 * @returns {LineLayerSpecification}
 */
function roadLayer(id, filter, paint, cap = "round") {
  const rank = byGroup((_, place) => place + 1);
  return {
    id, type: "line", source: "streets", "source-layer": "roads", filter, paint,
    layout: { "line-cap": cap, "line-join": "round", "line-sort-key": ["case", ["has", "link"], 0, rank] },
  };
}

/**
 * @param {typeof light} palette
 * @returns {LayerSpecification[]}
 */
function streetLayers(palette) {
  const paved = classIn(groups.flatMap((group) => group.classes));
  const ink = (/** @type {number} */ part) => byGroup(({ name }) => palette.ink[name][part]);
  /** @type {(level: string, filter: Expression, opacity: number) => LayerSpecification[]} */
  const level = (name, filter, opacity) => [
    {
      ...roadLayer(`${name}-casing`, ["all", paved, filter], {
        "line-color": ink(2), "line-width": roadWidth((width) => width + Math.min(width, 1.8)),
        "line-opacity": ["interpolate", ["linear"], ["zoom"], farZoom, 0, closeZoom, opacity],
      }, name === "ground" ? "round" : "butt"),
      minzoom: farZoom,
    },
    roadLayer(name, ["all", paved, filter], {
      "line-color": ["interpolate", ["linear"], ["zoom"], farZoom, ink(0), closeZoom, ink(1)],
      "line-width": roadWidth((width) => width), "line-opacity": opacity,
    }),
  ];
  return [
    roadLayer("ferries", classIn(["ferry"]), { "line-color": palette.ferry, "line-width": 1.2, "line-dasharray": [4, 3] }, "butt"),
    ...level("tunnel", ["has", "tunnel"], 0.5),
    roadLayer("trails", classIn(trails), {
      "line-color": ["match", ["get", "class"], "cycleway", palette.cycleway, palette.path],
      "line-width": byZoom((at) => [0.3, 0.3, 0.4, 0.7, 1.3, 3][at]), "line-dasharray": [3, 1.5],
    }, "butt"),
    ...level("ground", ["!", ["any", ["has", "tunnel"], ["has", "bridge"]]], 1),
    ...level("bridge", ["has", "bridge"], 1),
  ];
}

/**
 * @param {string[]} colours by the number of turns
 * @returns {LayerSpecification[]}
 */
function reachLayers(colours) {
  const shade = match("shade", colours.map((colour, band) => [band, colour]), pageColour("faint"));
  return [roadLayer("reach", ["has", "class"], { "line-color": shade, "line-width": roadWidth((width) => 0.5 + width * 0.65) })];
}

/** @returns {LayerSpecification[]} */
function routeLayers() {
  return [{ kind: "other", width: 3.5 }, { kind: "fastest", width: 4 }, { kind: "chosen", width: 6.5 }].flatMap(({ kind, width }) =>
    [{ colour: "route-edge", edge: 3 }, { colour: kind, edge: 0 }].map(({ colour, edge }) => ({
      id: `${kind}-${colour}`, type: "line", source: "routes", filter: ["==", ["get", "kind"], kind],
      layout: { "line-cap": "round", "line-join": "round" },
      paint: { "line-color": pageColour(colour), "line-width": byZoom((level) => width * [0.8, 0.9, 1, 1, 1.3, 2.4][level] + edge) },
    })));
}

/**
 * @param {typeof light} palette
 * @returns {LayerSpecification}
 */
function arrowLayer(palette) {
  return {
    id: "arrows", type: "symbol", source: "streets", "source-layer": "roads", minzoom: 14.8,
    filter: ["all", ["has", "oneway"], ["!", classIn([...trails, "driveway"])]],
    layout: {
      "symbol-placement": "line", "symbol-spacing": 110, "icon-image": `arrow ${palette.arrow}`,
      "icon-size": ["interpolate", ["linear"], ["zoom"], 15, 0.7, 18, 1.2],
    },
  };
}

/**
 * Where labels compete for room, those of later layers win.
 * @param {typeof light} palette
 * @returns {LayerSpecification[]}
 */
function labelLayers(palette) {
  const source = /** @type {const} */ ({ type: "symbol", source: "streets", "source-layer": "roads" });
  /** @type {(id: string, classes: string[], minzoom: number, size: number, colour: string) => LayerSpecification} */
  const names = (id, classes, minzoom, size, colour) => ({
    ...source, id, minzoom, filter: ["all", ["has", "name"], classIn(classes)],
    layout: {
      "symbol-placement": "line", "symbol-spacing": 340, "text-field": ["get", "name"], "text-font": fonts, "text-max-angle": 28,
      "text-size": ["interpolate", ["linear"], ["zoom"], 12, size, 18, size + 3.5], "text-padding": 4,
    },
    paint: { "text-color": colour, "text-halo-color": pageColour("land"), "text-halo-width": 1.4 },
  });
  const [lanes, streets, tertiary, ...major] = groups.map((group) => group.classes);
  return [
    names("lane-names", [...lanes, ...trails], 15, 9.5, palette.label),
    names("street-names", streets, 13.5, 10, palette.label),
    names("tertiary-names", [...tertiary, "ferry"], 12.5, 10.5, palette.label),
    names("major-names", major.flat(), 11, 11, palette.majorLabel),
    {
      ...source, id: "numbers", minzoom: 7, filter: ["all", ["has", "ref"], ["any", [">=", ["zoom"], 11], classIn(major.slice(1).flat())]],
      layout: {
        "symbol-placement": "line", "symbol-spacing": 420, "text-font": fonts, "text-size": 9.5, "text-padding": 26, "text-max-angle": 180,
        "text-field": ["at", 0, ["split", ["get", "ref"], ";"]], "text-rotation-alignment": "viewport",
        "icon-image": `shield ${palette.arrow} ${palette.shield}`, "icon-text-fit": "both", "icon-rotation-alignment": "viewport",
      },
      paint: { "text-color": palette.label },
    },
  ];
}

/**
 * The style has no glyphs, so MapLibre writes labels in the browser's own fonts.
 * @param {string} tiles the address of the streets
 * @param {Streets} streets
 * @param {GeoJSON.FeatureCollection} routes
 * @returns {StyleSpecification}
 */
export function styleOf(tiles, { map, reach }, routes) {
  const palette = darkScheme.matches ? dark : light;
  return {
    version: 8,
    transition: { duration: 0 },
    sources: {
      streets: { type: "vector", tiles: [tiles], maxzoom: 15, bounds: map.bounds },
      routes: { type: "geojson", data: routes },
    },
    layers: [
      { id: "land", type: "background", paint: { "background-color": pageColour("land") } },
      ...(reach ? reachLayers(reach.colours) : streetLayers(palette)),
      arrowLayer(palette),
      ...routeLayers(),
      ...labelLayers(palette),
    ],
  };
}
