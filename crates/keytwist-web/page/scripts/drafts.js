// All that one task holds, as a value that is never changed in place, and what each change makes of it.

import { isOverBytes } from "./names.js";

/** @import { Input, Output } from "./engine.js" */
/** @import { Hand } from "./hand.js" */
/** @import { Answer } from "./search.js" */
/**
 * @typedef {Record<string, string>} Values fields as they are typed, by their names
 * @typedef {object} Source
 * @property {string} text with its own line ends, which the box does not keep
 * @property {{ base64?: string, isDoubtful: boolean }} [file] doubtful, if the text may not hold all that it does
 * @property {string} [note]
 * @property {string} [credit]
 * @property {Values} [brought] the options that came with this text, and go with it
 * @typedef {{ answer?: Answer, output?: Output, error?: unknown, isCancelled?: boolean }} Outcome
 * @typedef {object} Draft
 * @property {string} id new whenever work is replaced, so that Back can find what was there
 * @property {Source} source
 * @property {Values} values
 * @property {boolean} [hasOldHints] whether its hints were given for an earlier text
 * @property {Hand} [hand]
 * @property {Outcome} [outcome] follows from the rest
 */

/** The options that speak of one message. */
export const HINTS = ["cribs", "key", "key_pattern", "period"];

const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @param {Source} [source] @param {Values} [values] @returns {Draft} */
export const fresh = (source = { text: "" }, values = {}) =>
  ({ id: newId(), source, values: { ...values, ...source.brought } });

/** @param {Draft} draft */
export const hasText = ({ source }) => Boolean(source.text || source.file?.base64);

/** @param {Draft} draft */
export const isBlank = (draft) => !hasText(draft) && !Object.values(draft.values).some(Boolean);

/** @param {Draft} draft @returns {Input} */
export const inputOf = ({ source: { text, file }, values }) =>
  (file && (file.isDoubtful || isOverBytes(values.cipher)) ? { text, base64: file.base64 } : { text });

/** Another text under the user's own options. @param {Draft} draft @param {Source} source @returns {Draft} */
export function withSource(draft, source) {
  const own = Object.entries(draft.values).filter(([name, value]) => draft.source.brought?.[name] !== value);
  return { ...fresh(source, Object.fromEntries(own)), hasOldHints: hasText(draft) || draft.hasOldHints };
}

/** The box was changed: a little, which keeps the edits by hand, or to another text.
 * @param {Draft} draft @param {string} typed @returns {Draft} */
export function withText(draft, typed) {
  const { text: before, file, brought, credit } = draft.source;
  if ((file && !before) || isRewritten(asInBox(before), typed)) return withSource(draft, { text: typed });
  const hasOnlyCrlf = before.includes("\r\n") && !/(^|[^\r])\n/.test(before);
  const text = hasOnlyCrlf ? typed.replaceAll("\n", "\r\n") : typed;
  return { ...draft, source: { text, brought, credit }, outcome: undefined };
}

/** @param {Draft} draft @param {string} name @param {string} value @returns {Draft} */
export function withValue(draft, name, value) {
  const hasOldHints = draft.hasOldHints && !HINTS.includes(name);
  return { ...draft, values: { ...draft.values, [name]: value }, hasOldHints, outcome: undefined };
}

/** @param {Draft} draft @param {string[]} names @returns {Draft} */
export function withoutValues(draft, names) {
  const values = Object.fromEntries(Object.entries(draft.values).filter(([name]) => !names.includes(name)));
  return { ...draft, id: newId(), values, outcome: undefined };
}

/** @param {string} text */
export const asInBox = (text) => text.replace(/\r\n?/g, "\n");

/** Whether less than half of `before` is left, at the two ends of `after`.
 * @param {string} before @param {string} after */
export function isRewritten(before, after) {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head += 1;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail += 1;
  return head + tail < before.length / 2;
}
