// Work in the background: its progress, its errors, and cancelling it.

import { announce, find, isNarrow, part } from "./dom.js";

/** @import { Progress, Watch } from "./engine.js" */

/** Work that ends sooner than this shows no progress bar. */
const QUIET_MS = 250;

const bar = find("progress-bar", HTMLProgressElement);
/** @type {Set<Lane>} */
const busy = new Set();
/** @type {number | undefined} */
let reveal;
/** What “Try again” does. @type {(() => void) | undefined} */
let retry;

/** Runs one job at a time: a new one cancels the one before. */
export class Lane {
  #controller = new AbortController();

  /** @param {(error: unknown) => void} [onError] */
  constructor(onError = showError) {
    this.onError = onError;
  }

  /**
   * @param {(watch: Watch) => Promise<void>} job
   * @param {() => void} [onCancel] called if the user cancels, but not if another job takes over
   */
  async run(job, onCancel) {
    this.#controller.abort();
    this.#controller = new AbortController();
    this.onCancel = onCancel;
    const { signal } = this.#controller;
    setBusy(this, true);
    try {
      await job({ signal, onProgress: showProgress });
    } catch (error) {
      if (!signal.aborted) {
        this.onError(error);
        if (canRetry(error)) showError(error, () => this.run(job, onCancel));
      }
    }
    if (!signal.aborted) setBusy(this, false);
  }

  stop() {
    this.#controller.abort();
    setBusy(this, false);
  }
}

/** Whether asking again may mend it, as after a failed download. @param {unknown} error */
export const canRetry = (error) => error instanceof Error && "canRetry" in error && error.canRetry === true;

/** @param {unknown} error nothing, to clear it @param {() => void} [again] repeats the request that failed */
export function showError(error, again) {
  part("error").textContent = error instanceof Error ? error.message : "";
  // Where the cards stand one under another, a message goes in the one that the user is working in.
  const isInSource = Boolean(error) && isNarrow() && part("source").contains(document.activeElement);
  const card = part(isInSource ? "source" : "result");
  if (part("trouble").parentElement !== card) card.prepend(part("trouble"));
  setRetry(canRetry(error) ? again : undefined);
}

/** Takes an error away, but not an offer to fetch missing languages, which still stands. */
export function clearError() {
  if (part("error").textContent) showError(undefined);
}

/** Offers to repeat a request whose report lacks some languages, unless an earlier one is on offer.
 * @param {{ left_out?: string[] }} report @param {() => void} again */
export function offerRetryIfPartial(report, again) {
  if (report.left_out?.length && !retry) setRetry(again);
}

/** @param {(() => void) | undefined} again */
function setRetry(again) {
  retry = again;
  if (!again && document.activeElement === part("try-again")) part("text").focus({ preventScroll: true });
  part("try-again").hidden = !again;
}

/** @param {Lane} lane @param {boolean} isBusy */
function setBusy(lane, isBusy) {
  if (isBusy) busy.add(lane);
  else busy.delete(lane);
  document.body.toggleAttribute("data-busy", busy.size > 0);
  if (busy.size > 0) {
    reveal ??= setTimeout(() => (part("progress").hidden = false), QUIET_MS);
    return;
  }
  clearTimeout(reveal);
  reveal = undefined;
  if (part("progress").contains(document.activeElement)) part("text").focus({ preventScroll: true });
  part("progress").hidden = true;
  part("stage").textContent = "working";
  bar.removeAttribute("value");
}

/** @param {Progress} progress */
function showProgress({ stage, done, total }) {
  part("stage").textContent = stage;
  bar.value = done / Math.max(total, 1);
}

function cancelAll() {
  for (const lane of [...busy]) {
    lane.stop();
    lane.onCancel?.();
    announce("Cancelled.");
  }
}

part("try-again").addEventListener("click", () => {
  const again = retry;
  showError(undefined);
  again?.();
});
part("cancel").addEventListener("click", cancelAll);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") cancelAll();
});
