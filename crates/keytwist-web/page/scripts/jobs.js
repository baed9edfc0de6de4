// Work in the background: its progress, its errors, and cancelling it.

import { announce, find, part } from "./dom.js";

/** @import { Progress, Watch } from "./engine.js" */

/** Work that ends sooner than this shows no progress bar. */
const QUIET_MS = 250;

const bar = find("progress-bar", HTMLProgressElement);
/** @type {Set<Lane>} */
const busy = new Set();
/** @type {number | undefined} */
let reveal;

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
      if (!signal.aborted) this.onError(error);
    }
    if (!signal.aborted) setBusy(this, false);
  }

  stop() {
    this.#controller.abort();
    setBusy(this, false);
  }
}

/** @param {unknown} error nothing, to clear it */
export function showError(error) {
  part("error").textContent = error instanceof Error ? error.message : "";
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

part("cancel").addEventListener("click", cancelAll);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") cancelAll();
});
