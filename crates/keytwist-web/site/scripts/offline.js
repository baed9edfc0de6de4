// Getting ready for offline use, and a line at the foot of the page that says what will work.

import { html } from "./dom.js";
import manifest from "./manifest.js";
import { languageName } from "./names.js";
import { scriptUrl } from "./script-url.js";
import { ALL_PIECES, obtain, sizeOf, storage, stored } from "./pieces.js";

/** @import { Piece } from "../workers/sections.js" */

const status = html("span", { id: "offline-status" });
const button = html("button", { id: "fetch-all", type: "button", hidden: true });
const list = new Intl.ListFormat("en-GB");

/** Whether the service worker has the page's own files; nothing, until that is known. @type {boolean | undefined} */
let isPageKept;
/** Stops the fetching that the user asked for. @type {AbortController | undefined} */
let fetching;
let trouble = "";

/** @param {Piece[]} pieces */
const missing = (pieces) => pieces.filter(({ url }) => !stored.has(url));

function whatWorks() {
  if (!isSecureContext) return "It will not work offline: browsers keep a site only if it is served over HTTPS.";
  if (isPageKept === undefined) return "";
  if (!isPageKept || missing([...manifest.engine.pieces, ...manifest.first]).length > 0) {
    return "It could not be kept for offline use.";
  }
  if (missing(ALL_PIECES).length === 0) return "Everything works offline.";
  const isWhole = (/** @type {string} */ code) => Object.entries(manifest.sections)
    .every(([name, { pieces }]) => !name.startsWith(`${code}/`) || missing(pieces).length === 0);
  const others = manifest.languages.map(({ code }) => code).filter((code) => code !== "en" && isWhole(code));
  const english = missing(manifest.soon).length === 0 ? ["English", "flags", "XOR"] : ["ordinary English"];
  return `Offline, it reads ${list.format([...english, ...others.map(languageName)])}.`;
}

function draw() {
  const left = sizeOf(missing(ALL_PIECES));
  const megabytes = Math.ceil((fetching ? left : sizeOf(ALL_PIECES)) / 1e6);
  status.textContent = `${whatWorks()} ${trouble}`.trim();
  button.hidden = !isPageKept || left === 0;
  button.textContent = fetching ? `Stop fetching (${megabytes} MB to go)` : `Fetch everything (${megabytes} MB in all)`;
}

async function fetchAll() {
  const { signal } = (fetching = new AbortController());
  trouble = "";
  draw();
  try {
    await obtain(ALL_PIECES, { signal });
    if (missing(ALL_PIECES).length > 0) trouble = "The browser has no room for the rest.";
  } catch {
    if (!signal.aborted) trouble = "The rest could not be downloaded; check the connection, and try again.";
  }
  fetching = undefined;
  draw();
}

/** Whether a service worker has the page, once it has tried. */
async function keepPage() {
  const { active, installing, waiting } = await navigator.serviceWorker.register(scriptUrl("service-worker.js"));
  const worker = active ?? waiting ?? installing;
  while (worker && !["activated", "redundant"].includes(worker.state)) {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  return worker?.state === "activated";
}

/** @param {() => Promise<unknown>} idle settles when no request is under way, since those come first */
export async function prepare(idle) {
  document.body.append(html("footer", { class: "row quiet" }, status, button));
  storage.addEventListener("change", draw);
  button.addEventListener("click", () => (fetching ? fetching.abort() : fetchAll()));
  // Without a connection this fails, though an earlier visit may have kept the page.
  isPageKept = await keepPage().catch(() => Boolean(navigator.serviceWorker?.controller));
  draw();
  if (!isPageKept || Reflect.get(navigator, "connection")?.saveData) return;
  try {
    for (const piece of missing(manifest.soon)) {
      await idle();
      if (!fetching) await obtain([piece], {});
    }
  } catch {
    // The line says what is there, and the next visit goes on from here.
  }
}
