// The buttons that copy a link to what is shown.

import { byId } from "./dom.js";
import { toast } from "./messages.js";

/** @param {() => string} link */
export function wireShareButtons(link) {
  for (const button of document.querySelectorAll(".share")) button.addEventListener("click", () => copy(link()));
}

/** @param {string} link */
async function copy(link) {
  try {
    await navigator.clipboard.writeText(link);
    toast("Link copied");
  } catch {
    // Over plain HTTP a page has no clipboard, unless it comes from the browser's own machine.
    const field = byId("link-text", HTMLInputElement);
    field.value = link;
    byId("link-dialog", HTMLDialogElement).showModal();
    field.select();
  }
}
