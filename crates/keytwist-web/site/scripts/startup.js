// Gets the engine ready, with the part of a model that nearly every text needs.

import manifest from "./manifest.js";
import { scriptUrl } from "./script-url.js";
import { forget, obtain } from "./store.js";

/** @import { Watch } from "../../page/scripts/engine.js" */
/** @import { Piece } from "../workers/sections.js" */

/** @type {Promise<WebAssembly.Module> | undefined} */
let loading;
/** @type {Set<Watch>} */
const waiting = new Set();

/** @param {string} message */
export const mayPass = (message) => Object.assign(new Error(message), { canRetry: true });

/** The engine, compiled. After a failure the next call tries again. @param {Watch} [watch] */
export async function engineModule(watch) {
  loading ??= load().catch((error) => {
    loading = undefined;
    throw error;
  });
  if (watch) waiting.add(watch);
  return loading.finally(() => watch && waiting.delete(watch));
}

async function load() {
  const total = [...manifest.engine.pieces, ...manifest.first].reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  /** One by one: on a slow line, all at once would all time out. @param {Piece[]} pieces */
  async function download(pieces) {
    const blobs = [];
    for (const piece of pieces) {
      blobs.push(await obtain(piece));
      done += piece.size;
      const progress = { stage: `downloading ${manifest.engine.label}`, done, total };
      for (const { signal, onProgress } of waiting) if (!signal.aborted) onProgress?.(progress);
    }
    return blobs;
  }
  const engine = download(manifest.engine.pieces).then(compile, () => {
    throw mayPass("the engine could not be downloaded; check the connection, and try again");
  });
  // A search that lacks one of these asks for it again, and says so if that fails too.
  const [module] = await Promise.all([engine, download(manifest.first).catch(() => {})]);
  // The page works without this, though not offline.
  navigator.serviceWorker?.register(scriptUrl("service-worker.js")).catch(console.warn);
  return module;
}

/** @param {Blob[]} pieces */
async function compile(pieces) {
  const unzipped = new Blob(pieces).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = await new Response(unzipped).arrayBuffer().catch(async () => {
    await Promise.all(manifest.engine.pieces.map(({ url }) => forget(url)));
    throw mayPass("the engine was damaged on its way here; try again");
  });
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    throw new Error("this browser cannot run the engine, which needs WebAssembly SIMD; use a newer one", { cause });
  }
}
