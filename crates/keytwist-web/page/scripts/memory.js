// Keeps the work. The address has a link to the text and the options; the tab's own storage has those and the rest,
// such as edits by hand and a file too large for a link.

import { fromBase64 } from "./bytes.js";
import { part } from "./dom.js";
import * as links from "./link.js";
import { copyOnClick } from "./save.js";
import * as settings from "./settings.js";
import * as source from "./source.js";

/** @import { Edit } from "./edits.js" */
/**
 * @typedef {{ fragment: string, settings: settings.Settings, source: source.Source, edits: Edit[] }} Work
 * @typedef {object} Handlers
 * @property {() => Edit[]} edits those made so far
 * @property {(edits: Edit[]) => void} onRestored
 */

/** Several copies of the page may share an origin. The number rises when `Work` changes. */
const STORAGE_KEY = `keytwist 1 ${location.pathname}`;
/** Browsers refuse to change the address many times a second. */
const ADDRESS_PAUSE_MS = 400;

/** @type {Handlers} */
let handlers;
/** @type {number | undefined} */
let pause;
/** While the work is as a damaged link left it, that link stays in the address.
 * @type {{ fragment: string | undefined } | undefined} */
let damage;
// Taken at once, so that a page which fails to start cannot later mistake an older text for its own.
const stored = takeStored();

const fragment = () => links.write({ mode: settings.mode(), input: source.input(), values: settings.shared() });

function hasText() {
  const { text, base64 } = source.input();
  return Boolean(text || base64);
}

/** @returns {Work | undefined} */
function takeStored() {
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  try {
    /** @type {Work | null} */
    const work = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "null");
    // On a reload the address may lag behind the last keystrokes.
    if (work && (arrival?.type === "reload" || work.fragment === location.hash)) return work;
    sessionStorage.removeItem(STORAGE_KEY);
  } catch {
    // Where storage is forbidden, the address still has the text and the options.
  }
  return undefined;
}

function store() {
  /** @type {Work} */
  const work = {
    fragment: location.hash,
    settings: settings.snapshot(),
    source: source.snapshot(),
    edits: handlers.edits(),
  };
  try {
    // If the new work does not fit, the old must not come back in its place.
    sessionStorage.removeItem(STORAGE_KEY);
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(work));
  } catch {
    // As above.
  }
}

/** Notes a change to the text or the options. */
export function keep() {
  part("copy-link").hidden = !hasText();
  if (damage && damage.fragment === fragment()) return;
  damage = undefined;
  part("link-fault").textContent = "";
  if (pause === undefined) updateAddress();
}

function updateAddress() {
  pause = undefined;
  const wanted = fragment() ?? "";
  if (damage) return;
  if (wanted !== location.hash) {
    history.replaceState(null, "", `${location.pathname}${location.search}${wanted}`);
    pause = setTimeout(updateAddress, ADDRESS_PAUSE_MS);
  }
  store();
}

/** A damaged link never takes the place of a text. On an empty page, what can be read of it is shown.
 * @param {string} given */
function follow(given) {
  const { link: { mode, input, values }, faults } = links.read(given);
  /** @param {string} outcome */
  const complain = (outcome) => {
    damage = { fragment: fragment() };
    part("link-fault").textContent = `this link is damaged: ${faults.join(", and ")}. ${outcome}`;
  };
  if (faults.length > 0 && hasText()) {
    complain("Your text and options are as they were.");
    return;
  }
  const finish = () => {
    damage = undefined;
    if (faults.length > 0) complain(hasText() ? "What could be read of it is below." : "Ask for it again.");
    handlers.onRestored([]);
  };
  source.setText(input.text);
  settings.setShared(mode, values);
  if (input.base64) source.open(new File([fromBase64(input.base64)], "the link’s file"), finish);
  else finish();
}

function linkToCopy() {
  const held = fragment();
  if (held !== undefined) return new URL(held, location.href).href;
  part("link-fault").textContent =
    `a link holds at most ${links.LONGEST.toLocaleString("en")} characters; send this text as a file instead`;
  return undefined;
}

/** Brings back this tab's work, or else follows the link in the address. @param {Handlers} given */
export function setUp(given) {
  handlers = given;
  copyOnClick("copy-link", linkToCopy);
  addEventListener("hashchange", ({ newURL }) => {
    const { hash } = new URL(newURL);
    if (hash) follow(hash);
  });
  addEventListener("pagehide", store);
  // A tab in the background may be discarded with no warning.
  document.addEventListener("visibilitychange", store);
  // A text may have been typed while the page was starting.
  if (stored && !hasText()) {
    settings.restore(stored.settings);
    source.restore(stored.source);
    handlers.onRestored(stored.edits);
  } else if (location.hash) {
    follow(location.hash);
  } else {
    handlers.onRestored([]);
  }
}
