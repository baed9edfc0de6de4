// Keeps the store in the tab's own storage, so that it outlasts a reload. Outcomes are left out, and found again.

import { TASKS } from "./store.js";

/** @import { Draft } from "./drafts.js" */
/** @import { Desk, Work } from "./store.js" */

/** Several copies of the page may share an origin. The number rises when `Work` changes. */
const STORAGE_KEY = `keytwist 2 ${location.pathname}`;
/** Past this many characters of text, only each task's present draft is kept. Browsers allow about five million. */
const MOST_WITH_HISTORY = 2_000_000;

/** @param {Work} work @param {(desk: Desk) => Desk} change @returns {Work} */
const withDesks = (work, change) =>
  ({ ...work, desks: TASKS.reduce((all, task) => ({ ...all, [task]: change(all[task]) }), work.desks) });

/** @param {Work} work @param {(draft: any) => any} change */
const withDrafts = (work, change) => withDesks(work, ({ past, present, future, shelf }) =>
  ({ past: past.map(change), present: change(present), future: future.map(change), shelf: shelf.map(change) }));

/** Drafts share their texts and options, so each of those is written once, and named by its place.
 * @param {Work} work */
function pack(work) {
  /** @type {Map<any, number>} */
  const places = new Map();
  const place = (/** @type {object} */ shared) => places.set(shared, places.get(shared) ?? places.size).get(shared);
  const packed = withDrafts(work, (/** @type {Draft} */ draft) =>
    ({ ...draft, source: place(draft.source), values: place(draft.values), outcome: undefined }));
  return { packed, shared: [...places.keys()] };
}

/** @param {Work} work */
export function keep(work) {
  const whole = pack(work);
  const size = whole.shared.reduce((sum, { text = "", file }) => sum + text.length + (file?.base64?.length ?? 0), 0);
  const brief = () => pack(withDesks(work, (desk) => ({ ...desk, past: [], future: [], shelf: [] })));
  if (size > MOST_WITH_HISTORY || !write(whole)) write(brief());
}

/** @param {object} value */
function write(value) {
  try {
    // If the new work does not fit, the old must not come back in its place.
    sessionStorage.removeItem(STORAGE_KEY);
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** @returns {Work | undefined} */
export function recall() {
  try {
    const { packed, shared } = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "");
    return withDrafts(packed, (draft) => ({ ...draft, source: shared[draft.source], values: shared[draft.values] }));
  } catch {
    // Nothing was kept, or storage is forbidden. The address still has the text and the options.
    return undefined;
  }
}
