import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["web/static/maplibre/"] },
  js.configs.recommended,
  {
    rules: {
      complexity: ["error", 25],
      eqeqeq: "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { ignores: ["web/static/"], languageOptions: { globals: globals.node } },
  // The browser tests hold functions that run in the page.
  { files: ["web/static/**", "test/browser/**"], languageOptions: { globals: globals.browser } },
];
