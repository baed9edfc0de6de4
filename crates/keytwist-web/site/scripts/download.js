// Fetching one piece from the host, however slow the line, and whatever the host or a cache puts in its place.

import { toBase64 } from "./bytes.js";

/** @import { Piece } from "../workers/sections.js" */
/** @typedef {{ signal?: AbortSignal, onBytes?: (received: number) => void }} Listener */

/** A download may take any time, but a connection that brings nothing for this long is dead. */
const LONGEST_SILENCE_MS = 30_000;

/** @param {unknown} error */
export const isSilence = (error) => error instanceof DOMException && error.name === "TimeoutError";

/** Over plain HTTP a page cannot hash. Nothing outlasts the visit there, and gzip has its own checksum.
 * @param {Piece} piece @param {Blob} blob */
export async function isSound({ size, integrity }, blob) {
  if (blob.size !== size) return false;
  const digest = await crypto.subtle?.digest("SHA-256", await blob.arrayBuffer());
  return !digest || integrity === `sha256-${toBase64(new Uint8Array(digest))}`;
}

/** @param {URL} address @param {Piece} piece @param {Listener} listener @param {boolean} isSuspect */
export async function download(address, piece, listener, isSuspect) {
  // The browser's cache may hold a wrong answer for as long as the host allowed, so the second try goes round it.
  for (const cache of /** @type {RequestCache[]} */ (isSuspect ? ["reload"] : ["default", "reload"])) {
    const blob = await receive(address, cache, listener);
    if (await isSound(piece, blob)) return blob;
  }
  throw new Error(`${piece.url} is not what the site was built with`);
}

/** @param {URL} address @param {RequestCache} cache @param {Listener} listener */
async function receive(address, cache, { signal, onBytes }) {
  const silence = new AbortController();
  const wait = () => setTimeout(() => silence.abort(new DOMException("silence", "TimeoutError")), LONGEST_SILENCE_MS);
  const ending = AbortSignal.any(signal ? [signal, silence.signal] : [silence.signal]);
  let [timer, received] = [wait(), 0];
  try {
    const reader = (await fetch(address, { cache, signal: ending })).body?.getReader();
    const chunks = [];
    for (let chunk; (chunk = (await reader?.read())?.value);) {
      clearTimeout(timer);
      timer = wait();
      chunks.push(chunk);
      received += chunk.length;
      onBytes?.(received);
    }
    return new Blob(chunks);
  } catch (error) {
    throw ending.reason ?? error;
  } finally {
    clearTimeout(timer);
  }
}
