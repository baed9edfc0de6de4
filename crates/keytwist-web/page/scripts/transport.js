// Carries a request to `keytwist serve`. The static site has its own file in this one's place.

import { worded } from "./wording.js";

/** @import { Watch } from "./engine.js" */

const MAX_BODY_BYTES = 2 << 20;
const JSON_LINES = "application/x-ndjson";

/** Gives a route's answer, or throws its error. @param {string} route @param {Blob} [body] @param {Watch} [watch] */
export async function request(route, body, watch) {
  // The server hangs up on a large upload, and the browser may then lose its explanation.
  if (body && body.size > MAX_BODY_BYTES) {
    throw new Error("this is over the limit of 2 MiB; give a part of the text, or use the command line");
  }
  const sent = { method: body ? "POST" : "GET", body, signal: watch?.signal, headers: { accept: JSON_LINES } };
  const response = await fetch(`api/${route}?messages=parts`, sent).catch(() => {
    throw new Error("the workbench does not answer; check that `keytwist serve` is still running");
  });
  if (!response.ok) throw new Error(worded((await response.json()).error));
  return response.headers.get("content-type") === JSON_LINES ? lastLine(response, watch) : response.json();
}

/** Reads lines of progress up to the report. @param {Response} response @param {Watch} [watch] */
async function lastLine({ body }, watch) {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (;;) {
    const chunk = await reader?.read().catch(() => undefined);
    watch?.signal.throwIfAborted();
    if (!chunk?.value) throw new Error("the search broke off; check that `keytwist serve` is still running");
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    for (const event of lines.map((line) => JSON.parse(line))) {
      if (event.error) throw new Error(worded(event.error));
      if (!event.progress) return event;
      watch?.onProgress?.(event.progress);
    }
  }
}
