// The look of the streets, light and dark. The server draws its pictures from the same file.

import streets from "../streets.json" with { type: "json" };

/** @typedef {typeof streets.themes.light} Theme */

export { streets };

export const darkScheme = matchMedia("(prefers-color-scheme: dark)");

export const themeName = () => (darkScheme.matches ? "dark" : "light");

/** @returns {Theme} */
export const currentTheme = () => streets.themes[themeName()];
