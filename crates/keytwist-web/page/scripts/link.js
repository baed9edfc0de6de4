// A link's fragment, which holds a task, its text and its options. Browsers send no fragment to any host.

import { fromBase64 } from "./bytes.js";
import * as settings from "./settings.js";
import { isTask } from "./store.js";

/** @import { Input } from "./engine.js" */
/** @import { Values } from "./drafts.js" */
/** @import { Task } from "./store.js" */
/** @typedef {{ mode: Task, input: Input, values: Values }} Link */

/** Some browsers refuse an address much longer than this. */
export const LONGEST = 64_000;
const LONGEST_NAME = 30;

/** The fragment with its `#`, empty if there is nothing to hold, or nothing if it would be too long.
 * @param {Link} link */
export function write({ mode, input: { text, base64 }, values }) {
  const content = base64?.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "") ?? text;
  if (content.length > LONGEST) return undefined;
  const fields = { ...(mode === "crack" ? {} : { mode }), ...values };
  if (!content && Object.keys(fields).length === 0) return "";
  // With the length first and the text last, a link that is cut anywhere shows it.
  const all = new URLSearchParams({ length: String(content.length), ...fields, [base64 ? "bytes" : "text"]: content });
  // Mail and chat programs take a last stop for the end of the sentence.
  const fragment = `#${all}`.replace(/[-._*]$/, (last) => `%${last.charCodeAt(0).toString(16)}`);
  return fragment.length > LONGEST ? undefined : fragment;
}

/** As much as can be read of a fragment, and what is wrong with the rest.
 * @param {string} fragment @returns {{ link: Link, faults: string[] }} */
export function read(fragment) {
  const { length, mode = "crack", text, bytes, ...rest } = Object.fromEntries(new URLSearchParams(fragment.slice(1)));
  const faults = [];
  if (!succeeds(() => decodeURIComponent(fragment))) faults.push("some of its characters are garbled");
  const found = (bytes ?? text)?.length;
  if (length !== undefined && found !== Number(length)) {
    faults.push((found ?? -1) < Number(length) ? "it was cut short" : "its text is not of the length that it states");
  }

  /** @type {string | undefined} */
  let base64 = bytes?.replaceAll("-", "+").replaceAll("_", "/");
  if (!succeeds(() => fromBase64(base64 ?? ""))) {
    faults.push("its bytes cannot be read");
    base64 = undefined;
  }

  if (!isTask(mode)) faults.push("it names no task of this page");
  const task = isTask(mode) ? mode : "crack";
  const fitting = Object.entries(rest).filter(([name, value]) => settings.accepts(task, name, value));
  const values = Object.fromEntries(fitting);
  const misfit = Object.keys(rest).find((name) => !Object.hasOwn(values, name));
  if (misfit !== undefined) faults.push(`its option “${misfit.slice(0, LONGEST_NAME)}” cannot be used`);
  return { link: { mode: task, input: { text: text ?? "", base64 }, values }, faults };
}

/** @param {() => unknown} attempt */
function succeeds(attempt) {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}
