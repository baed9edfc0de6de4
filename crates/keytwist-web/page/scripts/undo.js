// Undo and Redo, by button and by key.

import { part } from "./dom.js";
import * as editing from "./editing.js";
import { clearError } from "./jobs.js";
import * as store from "./store.js";

export function draw() {
  const { past, future } = store.desk();
  part("undo").ariaDisabled = part("undo-any").ariaDisabled = String(past.length === 0);
  // One that has just been used up stays, and so keeps the focus.
  part("undo-any").hidden = past.length + future.length === 0;
  if (future.length === 0 && document.activeElement === part("redo")) part("undo-any").focus();
  part("redo").hidden = future.length === 0;
}

function undo() {
  if (store.task() === "crack" && editing.isUnderWay()) {
    editing.abandon();
    return;
  }
  if (!store.draft().outcome?.error && store.desk().past.length > 0) clearError();
  store.undo();
}

for (const id of ["undo", "undo-any"]) part(id).addEventListener("click", undo);
part("redo").addEventListener("click", () => store.redo());
document.addEventListener("keydown", (event) => {
  // The text and the options have the browser's own undoing, a few keystrokes at a time.
  const isInField = event.target instanceof Element && event.target.matches("#source :is(input, textarea)");
  if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z" || isInField) return;
  event.preventDefault();
  if (event.shiftKey) store.redo();
  else undo();
});
