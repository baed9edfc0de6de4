// Edits wait their turn, so that fast typing loses no letter. Each is then a step of Break's draft.

import { apply } from "./edits.js";
import { handOf } from "./hand.js";
import { clearError, Lane, offerRetryIfPartial, showError } from "./jobs.js";
import * as store from "./store.js";

/** @import { Edit } from "./edits.js" */
/** @import { Watch } from "./engine.js" */
/** @typedef {Edit | { kind: "take back", position: number }} Request */

const lane = new Lane();
/** @type {Request[]} */
let waiting = [];

export const isUnderWay = () => waiting.length > 0;

export function abandon() {
  lane.stop();
  waiting = [];
}

/** @param {Request} request */
export function ask(request) {
  waiting.push(request);
  if (waiting.length > 1) return;
  clearError();
  lane.run(async (watch) => {
    while (waiting.length > 0) {
      const [next] = waiting;
      await carryOut(next, watch).catch((error) => {
        watch.signal.throwIfAborted();
        showError(error, () => ask(next));
      });
      watch.signal.throwIfAborted();
      waiting.shift();
    }
  }, abandon);
}

/** @param {Request} request @param {Watch} watch */
async function carryOut(request, watch) {
  const draft = store.draft("crack");
  const { found, reading: before } = draft.outcome?.answer ?? {};
  if (!found || !before) return;
  if (request.kind === "take back") {
    if (before.corrected === request.position) store.undo("crack");
    return;
  }
  const reading = await apply(found, before, request, watch);
  watch.signal.throwIfAborted();
  if (store.draft("crack") !== draft) {
    abandon();
    return;
  }
  store.step("crack", { ...draft, hand: handOf(found, reading), outcome: { answer: { found, reading } } });
  if (request.kind === "solve") offerRetryIfPartial(reading.report, () => ask(request));
}
