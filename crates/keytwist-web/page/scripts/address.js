// The address, and Back. The address is a link to the draft on show; each task or draft has an entry in the history.

import { fromBase64 } from "./bytes.js";
import { part } from "./dom.js";
import { fresh, hasText, inputOf, isBlank } from "./drafts.js";
import { sourceOfFile } from "./files.js";
import { Lane } from "./jobs.js";
import * as links from "./link.js";
import * as memory from "./memory.js";
import { copyOnClick } from "./save.js";
import * as settings from "./settings.js";
import * as store from "./store.js";

/** @import { Draft, Source } from "./drafts.js" */
/** @typedef {{ task: store.Task, id: string, fragment: string }} Entry */

/** Browsers refuse to change the address many times a second. */
const ADDRESS_PAUSE_MS = 400;

const opening = new Lane();
/** What the address stands for, or will after the pause. A damaged link stays in it until this changes.
 * @type {Entry | undefined} */
let entry;
/** @type {number | undefined} */
let pause;
let isBehind = false;

/** @param {store.Task} task @param {Draft} draft */
const fragmentOf = (task, draft) =>
  links.write({ mode: task, input: inputOf(draft), values: settings.filled(task, draft.values) });

/** @returns {Entry} */
const present = () =>
  ({ task: store.task(), id: store.draft().id, fragment: fragmentOf(store.task(), store.draft()) ?? "" });

/** @param {"pushState" | "replaceState"} how @param {Entry} written */
function write(how, { task, id, fragment }) {
  // A path that starts with two slashes would name another host, so the address is given whole.
  const address = location.href.split("#")[0] + fragment;
  try {
    history[how]({ task, id }, "", address);
  } catch (refusal) {
    console.warn(refusal);
  }
}

function catchUp() {
  clearTimeout(pause);
  pause = isBehind ? setTimeout(catchUp, ADDRESS_PAUSE_MS) : undefined;
  if (entry && isBehind) write("replaceState", entry);
  isBehind = false;
  memory.keep(store.work());
}

function draw() {
  part("copy-link").hidden = !hasText(store.draft());
  const next = present();
  const isSameDraft = next.id === entry?.id && next.task === entry.task;
  if (isSameDraft && next.fragment === entry?.fragment) return;
  part("link-fault").textContent = "";
  if (entry && !isSameDraft) {
    if (isBehind) write("replaceState", entry);
    write("pushState", next);
  }
  [entry, isBehind] = [next, true];
  if (pause === undefined || !isSameDraft) catchUp();
}

/** Shows a draft in the history's present entry. @param {store.Task} task @param {Draft} draft */
function arriveAt(task, draft) {
  entry = undefined;
  if (draft === store.draft(task)) store.show(task);
  else store.open(task, draft);
}

/** Shows the draft that the history's present entry was made for, or else what its link holds. */
function arrive() {
  opening.stop();
  isBehind = false;
  const { task, id } = history.state ?? {};
  const visited = store.isTask(task) && store.find(task, id);
  if (visited) arriveAt(task, visited);
  else follow();
}

/** A damaged link never takes the place of a text. On an empty page, what can be read of it is shown. */
function follow() {
  const given = location.hash;
  const { link: { mode, input: { text, base64 }, values }, faults } = links.read(given);
  /** @param {string} outcome */
  const complain = (outcome) => {
    write("replaceState", { ...present(), fragment: given });
    part("link-fault").textContent = `this link is damaged: ${faults.join(", and ")}. ${outcome}`;
  };
  if (faults.length > 0 && hasText(store.draft())) {
    arriveAt(store.task(), store.draft());
    complain("Your text and options are as they were.");
    return;
  }
  /** @param {Source} source */
  const finish = (source) => {
    const linked = fresh(source, values);
    arriveAt(mode, isBlank(linked) && isBlank(store.draft(mode)) ? store.draft(mode) : linked);
    if (faults.length > 0) complain(hasText(linked) ? "What could be read of it is below." : "Ask for it again.");
  };
  const file = base64 && new File([fromBase64(base64)], "the link’s file");
  if (file) opening.run(async (watch) => finish(await sourceOfFile(file, watch)));
  else finish({ text });
}

function linkToCopy() {
  const held = fragmentOf(store.task(), store.draft());
  if (held !== undefined) return new URL(held, location.href).href;
  part("link-fault").textContent =
    `a link holds at most ${links.LONGEST.toLocaleString("en")} characters; send this text as a file instead`;
  return undefined;
}

/** Brings back this tab's work, and follows the link in the address if that is to something else. */
export function setUp() {
  const recalled = memory.recall();
  if (recalled) store.load(recalled);
  store.subscribe(draw);
  copyOnClick("copy-link", linkToCopy);
  // This also fires when a link differs from the address only in its fragment.
  addEventListener("popstate", arrive);
  addEventListener("pagehide", () => memory.keep(store.work()));
  // A tab in the background may be discarded with no warning.
  document.addEventListener("visibilitychange", () => memory.keep(store.work()));
  // An address that catches up while the page reloads loses its entry's state, and is then older than the memory.
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  if (recalled && navigation?.type === "reload" && !history.state) arriveAt(store.task(), store.draft());
  else arrive();
}
