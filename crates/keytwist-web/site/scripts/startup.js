// Gets the engine ready, with the part of a model that nearly every text needs.

import manifest from "./manifest.js";
import { forget, obtain, sizeOf } from "./pieces.js";

/** @import { Watch } from "../../page/scripts/engine.js" */

/** @type {Promise<WebAssembly.Module> | undefined} */
let loading;
/** @type {Set<Watch>} */
const waiting = new Set();
/** @type {(value?: unknown) => void} */
let onLoaded;
/** Settles once the engine has come, after however many tries. */
export const loaded = new Promise((resolve) => (onLoaded = resolve));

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
  const downloads = [manifest.engine.pieces, manifest.first];
  const [total, received] = [sizeOf(downloads.flat()), [0, 0]];
  const [engine, models] = downloads.map((pieces, index) => obtain(pieces, {
    onBytes(bytes) {
      received[index] = bytes;
      const progress = { stage: `downloading ${manifest.engine.label}`, done: received[0] + received[1], total };
      for (const { signal, onProgress } of waiting) if (!signal.aborted) onProgress?.(progress);
    },
  }));
  const compiled = engine.then(compile, () => {
    throw mayPass("the engine could not be downloaded; check the connection, and try again");
  });
  // A search that lacks one of the models asks for it again, and says so if that fails too.
  const [module] = await Promise.all([compiled, models.catch(() => {})]);
  onLoaded();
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
