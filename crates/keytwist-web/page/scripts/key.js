// The key of a reading: in boxes where it can be edited, and written out where that says more.

import * as alphabets from "./alphabets.js";
import { html, part } from "./dom.js";
import * as keyEditor from "./key-editor.js";
import { doubtfulPlaces } from "./readings.js";
import { canSolveUnlocked } from "./unlocked.js";

/** @import { Reading } from "./readings.js" */

const hexSwitch = part("key-in-hex");

/** A key of bytes starts in hex unless it is text. @param {Reading} reading */
export function reset({ sheet }) {
  hexSwitch.ariaPressed = String(!sheet.key.every(keyEditor.isPrintable));
}

export const isInHex = () => hexSwitch.ariaPressed === "true";

export function switchNotation() {
  hexSwitch.ariaPressed = String(!isInHex());
}

/** @param {Reading} reading */
export function render(reading) {
  const { sheet: { kind, key, scheme }, locked } = reading;
  const doubtful = doubtfulPlaces(reading);
  const ofBytes = isInHex() ? "hex" : "text";
  keyEditor.render(key, doubtful, locked, kind === "bytes" ? ofBytes : "letters");
  alphabets.render(reading);
  for (const id of ["key", "key-help", "solve-rest"]) part(id).hidden = key.length === 0;
  hexSwitch.hidden = kind !== "bytes";
  part("doubt-help").hidden = doubtful.length === 0;
  part("swap-help").hidden = !reading.sheet.alphabets;
  part("solve-rest").ariaDisabled = String(!canSolveUnlocked(reading));

  part("fixed-key").hidden = kind !== "fixed";
  if (kind !== "fixed") return;
  /** @param {string[]} cells */
  const marked = (cells) => cells.map((cell, index) => (doubtful.includes(index + 1) ? html("mark", {}, cell) : cell));
  const hasPlaces = !scheme.key_hex && [...scheme.key].length === reading.candidate.period;
  part("key-text").replaceChildren(...(hasPlaces ? marked([...scheme.key]) : [scheme.key]));
  part("key-hex").replaceChildren(...marked(scheme.key_hex?.match(/../g) ?? []).flatMap((cell) => [cell, " "]));
  part("fixed-doubt").hidden = !part("fixed-key").querySelector("mark");
}
