// Copies MapLibre GL and its licence from node_modules to where the Go package embeds them.

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

const from = new URL("../node_modules/maplibre-gl/", import.meta.url);
const to = new URL("static/maplibre/", import.meta.url);

rmSync(to, { recursive: true, force: true });
mkdirSync(to);
for (const file of ["dist/maplibre-gl.mjs", "dist/maplibre-gl-worker.mjs", "LICENSE.txt"]) {
  // The source maps are five times the size of the library, and stay behind.
  const text = readFileSync(new URL(file, from), "utf8").replace(/^\/\/# sourceMappingURL=.*$/m, "");
  writeFileSync(new URL(basename(file), to), text);
}
