// What has been downloaded of the engine and the models. It is kept for this visit, and for later ones if the
// browser allows. Only the service worker knows when no tab wants a piece, so only it drops those of old releases.

import { download, isSound } from "./download.js";
import manifest from "./manifest.js";

/** @import { Piece } from "../workers/sections.js" */
/** @import { Listener } from "./download.js" */

export const ROOT = new URL("..", import.meta.url);
export const ALL_PIECES = [manifest.engine, ...Object.values(manifest.sections)].flatMap(({ pieces }) => pieces);

/** By their addresses from the site's root. @type {Map<string, Blob>} */
export const kept = new Map();
/** Those that will outlast the visit. @type {Set<string>} */
export const stored = new Set();
/** Tells of each `change` to those. */
export const storage = new EventTarget();
/** Those that the engine found damaged. @type {Set<string>} */
const suspect = new Set();

// There is no cache over plain HTTP, nor in some private windows. The service worker knows this name too.
const opened = globalThis.caches?.open(`keytwist pieces ${ROOT}`).catch(() => undefined);

/** @type {Promise<unknown>} */
let lastUse = Promise.resolve();

/**
 * Uses take turns, so that a piece is never stored after it was forgotten. A failure only costs a later download.
 * @param {(cache: Cache | undefined) => Promise<unknown>} use
 */
function inTurn(use) {
  const changed = () => storage.dispatchEvent(new Event("change"));
  lastUse = lastUse.then(() => opened).then(use).catch(console.warn).then(changed);
  return lastUse;
}

/** Settles when `kept` has all that was offered so far. */
export const upToDate = () => lastUse;

inTurn((cache) => Promise.all(ALL_PIECES.map(async ({ url }) => {
  const response = await cache?.match(new URL(url, ROOT));
  if (!response) return;
  kept.set(url, await response.blob());
  stored.add(url);
})));

/** @param {Cache | undefined} cache @param {string} url @param {Blob} blob */
async function put(cache, url, blob) {
  kept.set(url, blob);
  await cache?.put(new URL(url, ROOT), new Response(blob));
  if (cache) stored.add(url);
}

/** Keeps what a worker downloaded, if it is what the site was built with. @param {Piece} piece @param {Blob} blob */
export const offer = (piece, blob) =>
  inTurn(async (cache) => (await isSound(piece, blob)) && put(cache, piece.url, blob));

/** @param {string} url */
export const forget = (url) => inTurn(async (cache) => {
  kept.delete(url);
  stored.delete(url);
  suspect.add(url);
  await cache?.delete(new URL(url, ROOT));
});

/** Gives the pieces, and downloads only those that it must, one by one. `onBytes` hears how much of all has come.
 * @param {Piece[]} pieces @param {Listener} listener */
export async function obtain(pieces, { signal, onBytes }) {
  const blobs = [];
  let done = 0;
  for (const piece of pieces) {
    await upToDate();
    const found = kept.get(piece.url);
    const listener = { signal, onBytes: (/** @type {number} */ more) => onBytes?.(done + Math.min(more, piece.size)) };
    const blob = found ?? (await download(new URL(piece.url, ROOT), piece, listener, suspect.has(piece.url)));
    if (!found) await inTurn((cache) => put(cache, piece.url, blob));
    blobs.push(blob);
    done += piece.size;
    onBytes?.(done);
  }
  return blobs;
}

/** @param {Piece[]} pieces */
export const sizeOf = (pieces) => pieces.reduce((sum, { size }) => sum + size, 0);
