// Works out the outcome of the draft on show, if it has none.

import { part } from "./dom.js";
import { hasText, inputOf } from "./drafts.js";
import * as engine from "./engine.js";
import { resume } from "./hand.js";
import { Lane } from "./jobs.js";
import { search } from "./search.js";
import * as settings from "./settings.js";
import * as store from "./store.js";

/** @import { Draft, Outcome, Source, Values } from "./drafts.js" */
/** @import { Watch } from "./engine.js" */
/** @import { Found } from "./search.js" */

/** How long a search waits for the next keystroke. */
const TYPING_PAUSE_MS = 250;

const lanes = { crack: new Lane(), encrypt: new Lane(), decrypt: new Lane() };
/** The draft that each task last set to work on. @type {Partial<Record<store.Task, Draft>>} */
const started = {};
/** Drafts that differ only in their edits share a search, as when those are undone after a reload.
 * @type {WeakMap<Source, { values: Values, found: Found }>} */
const searched = new WeakMap();

/** Whether there is enough to work on. @param {store.Task} task @param {Draft} draft */
export function isReady(task, draft) {
  const { source: { text, file }, values: { key, key_hex: hex, transposition } } = draft;
  const hasKey = [key, hex, transposition].some((value) => value?.trim());
  return Boolean(task === "crack" ? text.trim() || file?.base64 : hasText(draft) && hasKey);
}

/** @param {() => void} onFresh hears of an outcome that was not typed for */
export function pursue(onFresh) {
  const [task, { present: draft, typedIn }] = [store.task(), store.desk()];
  if (started[task] === draft) return;
  started[task] = draft;
  lanes[task].stop();
  if (draft.outcome || settings.fault() || !isReady(task, draft)) return;
  lanes[task].run(async (watch) => {
    const work = task === "crack" ? crack(draft, Boolean(typedIn), watch) : applyKey(task, draft, watch);
    const outcome = await work.catch((error) => ({ error }));
    watch.signal.throwIfAborted();
    store.settle(task, draft, outcome);
    if (!typedIn && task === store.task()) onFresh();
  }, () => store.settle(task, draft, { isCancelled: true }));
}

/** A button that is about to be hidden hands the focus back to the text. */
export function startAgain() {
  part("text").focus({ preventScroll: true });
  searched.delete(store.draft().source);
  store.settle(store.task(), store.draft(), undefined);
}

/** @param {Draft} draft @param {boolean} isTyping @param {Watch} watch @returns {Promise<Outcome>} */
async function crack(draft, isTyping, watch) {
  const { source, values, hasOldHints = false, hand } = draft;
  const earlier = searched.get(source);
  let found = earlier?.values === values ? earlier.found : undefined;
  if (!found) {
    if (isTyping) await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
    found = await search(inputOf(draft), settings.optionsOf("crack", values), hasOldHints, watch);
    searched.set(source, { values, found });
  }
  return { answer: await resume(found, hand, watch) };
}

/** @param {"encrypt" | "decrypt"} task @param {Draft} draft @param {Watch} watch @returns {Promise<Outcome>} */
async function applyKey(task, draft, watch) {
  return { output: await engine[task](inputOf(draft), settings.optionsOf(task, draft.values), watch) };
}
