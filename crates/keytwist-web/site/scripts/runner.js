// A worker with the engine in it, and the requests that wait for it.

import { isSilence } from "./download.js";
import manifest from "./manifest.js";
import { scriptUrl } from "./script-url.js";
import { engineModule, mayPass } from "./startup.js";
import { forget, kept, obtain, offer, sizeOf, upToDate } from "./pieces.js";

/** @import { Watch } from "../../page/scripts/engine.js" */
/** @import { Job, News } from "../workers/engine-worker.js" */

/** A cancelled job that has not stopped by now is ended with its worker, whose successor must unpack the models. */
const GRACE_MS = 200;

export class Runner {
  /** @type {Worker | undefined} */
  #worker;
  /** Settles when the worker is next free. @type {Promise<unknown>} */
  #free = Promise.resolve();

  /** Gives the engine's JSON. @param {string} route @param {Blob} body @param {Watch} [watch] */
  async run(route, body, watch) {
    const module = await engineModule(watch);
    const answer = this.#free.then(() => this.#answer(module, route, body, watch));
    this.#free = answer.catch(() => {});
    return answer;
  }

  idle() {
    return this.#free;
  }

  /** A section that came slowly or wrongly to the worker is downloaded here, and the request then starts again.
   * @param {WebAssembly.Module} module @param {string} route @param {Blob} body @param {Watch} [watch] */
  async #answer(module, route, body, watch) {
    const { languages, sections } = manifest;
    /** @type {Job["onTrouble"]} */
    let onTrouble = "hand over";
    const handedOver = new Set();
    for (;;) {
      await upToDate();
      watch?.signal.throwIfAborted();
      const setup = this.#worker ? undefined : { module, languages, sections };
      const { json = "", wanted } = await this.#send({ setup, route, body, kept, onTrouble }, watch);
      if (!wanted) return json;
      if (handedOver.has(wanted)) onTrouble = "do without";
      handedOver.add(wanted);
      const { label, pieces } = sections[wanted];
      const [stage, total] = [`downloading ${label}`, sizeOf(pieces)];
      try {
        await obtain(pieces, { signal: watch?.signal, onBytes: (done) => watch?.onProgress?.({ stage, done, total }) });
      } catch (error) {
        onTrouble = isSilence(error) ? "download nothing" : "do without";
      }
    }
  }

  /** @param {Omit<Job, "ticket">} job @param {Watch} [watch] @returns {Promise<News>} */
  #send(job, watch) {
    const worker = (this.#worker ??= new Worker(scriptUrl("workers/engine-worker.js"), { type: "module" }));
    const ended = new AbortController();
    const { signal } = ended;
    const ticket = URL.createObjectURL(new Blob(["."]));
    signal.addEventListener("abort", () => URL.revokeObjectURL(ticket));
    return new Promise((resolve, reject) => {
      /** @param {unknown} error */
      const abandon = (error) => {
        if (signal.aborted) return;
        ended.abort();
        worker.terminate();
        this.#worker = undefined;
        reject(error);
      };
      /** @param {News} news */
      const hear = ({ progress, downloaded, forget: damaged, json, wanted, crash }) => {
        if (progress && !watch?.signal.aborted) watch?.onProgress?.(progress);
        if (downloaded) offer(downloaded.piece, downloaded.blob);
        if (damaged) forget(damaged);
        if (crash) abandon(mayPass(`the work failed inside keytwist, perhaps for lack of memory (${crash})`));
        if (json === undefined) return;
        ended.abort();
        resolve({ json, wanted });
      };
      const failToStart = () => abandon(mayPass("the engine did not start; check the connection, and try again"));
      const cancel = () => {
        URL.revokeObjectURL(ticket);
        setTimeout(abandon, GRACE_MS, watch?.signal.reason);
      };
      worker.addEventListener("message", ({ data }) => hear(data), { signal });
      worker.addEventListener("error", failToStart, { signal });
      watch?.signal.addEventListener("abort", cancel, { signal });
      worker.postMessage({ ...job, ticket });
    });
  }
}
