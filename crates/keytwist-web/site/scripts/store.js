// What has been downloaded of the engine and the models. It is kept for this visit, and for later ones if the
// browser allows. A file's name holds a hash of its content, so nothing here is ever out of date.

import manifest from "./manifest.js";

/** @import { Piece } from "../workers/sections.js" */

export const ROOT = new URL("..", import.meta.url);

/** By their addresses from the site's root. @type {Map<string, Blob>} */
export const kept = new Map();

// There is no cache over plain HTTP, nor in some private windows. The service worker knows this name too.
const opened = globalThis.caches?.open(`keytwist downloads ${ROOT}`).catch(() => undefined);

/** @type {Promise<unknown>} */
let lastUse = Promise.resolve();

/**
 * Uses take turns, so that a piece is never stored after it was forgotten. A failure only costs a later download.
 * @param {(cache: Cache) => Promise<unknown>} use
 */
function withCache(use) {
  lastUse = lastUse.then(() => opened).then((cache) => cache && use(cache)).catch(console.warn);
  return lastUse;
}

/** Takes up what earlier visits kept, and drops what only an earlier release used. */
export const restored = withCache(async (cache) => {
  const pieces = [manifest.engine, ...Object.values(manifest.sections)].flatMap((download) => download.pieces);
  const current = new Map(pieces.map(({ url }) => [new URL(url, ROOT).href, url]));
  await Promise.all((await cache.keys()).map(async (request) => {
    const url = current.get(request.url);
    const response = url && (await cache.match(request));
    if (response) kept.set(url, await response.blob());
    else await cache.delete(request);
  }));
});

/** @param {string} url @param {Blob} blob */
export function keep(url, blob) {
  kept.set(url, blob);
  return withCache((cache) => cache.put(new URL(url, ROOT), new Response(blob)));
}

/** @param {string} url */
export function forget(url) {
  kept.delete(url);
  return withCache((cache) => cache.delete(new URL(url, ROOT)));
}

/** As in the worker: a piece is small, so this is reached only if the connection is dead. */
const TIMEOUT_MS = 30_000;

/** Gives a piece, and downloads it only if it must. @param {Piece} piece */
export async function obtain({ url, size }) {
  await restored;
  const found = kept.get(url);
  if (found?.size === size) return found;
  const response = await fetch(new URL(url, ROOT), { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const blob = await response.blob();
  if (!response.ok || blob.size !== size) throw new Error(`${url} is not what the site was built with`);
  await keep(url, blob);
  return blob;
}
