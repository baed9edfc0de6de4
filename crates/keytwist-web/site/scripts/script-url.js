// The content policy lets a worker start only from an address that this file vouches for.

import { ROOT } from "./pieces.js";

const rules = { createScriptURL: (/** @type {string} */ path) => new URL(path, ROOT).href };

/** @type {typeof rules} */
const policy = Reflect.get(globalThis, "trustedTypes")?.createPolicy("keytwist-workers", rules) ?? rules;

/** @param {"service-worker.js" | "workers/engine-worker.js"} path */
export const scriptUrl = (path) => policy.createScriptURL(path);
