// A reading of bytes, through layers, or under whole alphabets. It cannot be edited by hand, so it is only shown.

import { bytesOf, dump, isOverBytes } from "./bytes.js";
import { html, part } from "./dom.js";

/** @import { Candidate, Output, Scheme } from "./engine.js" */

const KEYED_BY_ALPHABETS = ["substitution", "polyalphabetic"];

/** @param {Scheme} scheme */
export const isFixed = ({ cipher, layers, inner_layers: inner }) =>
  isOverBytes(cipher) || KEYED_BY_ALPHABETS.includes(cipher) || Boolean(layers || inner);

/** @param {Candidate} candidate @param {Output | undefined} message nothing, for a reading that can be edited */
export function render({ key, key_hex: hex, doubtful }, message) {
  for (const id of ["undo", "solve-rest", "key", "key-help", "correction"]) part(id).hidden = Boolean(message);
  part("fixed-key").hidden = !message;
  part("plaintext").hidden = part("copy-plaintext").hidden = Boolean(message?.base64);
  part("plaintext-bytes").hidden = !message || !(hex || message.base64);
  if (!message) return;
  /** @param {string[]} cells */
  const marked = (cells) => cells.map((cell, index) => (doubtful.includes(index + 1) ? html("mark", {}, cell) : cell));
  part("key-text").replaceChildren(...(hex ? [key] : marked([...key])));
  part("key-hex").replaceChildren(...marked(hex?.match(/../g) ?? []).flatMap((cell) => [cell, " "]));
  part("fixed-doubt").hidden = doubtful.length === 0;
  part("plaintext-bytes").textContent = dump(bytesOf(message));
}
