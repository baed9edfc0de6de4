// A worker with the engine in it, and the requests that wait for it.

import manifest from "./manifest.js";
import { scriptUrl } from "./script-url.js";
import { engineModule, mayPass } from "./startup.js";
import { forget, keep, kept } from "./store.js";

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
    const answer = this.#free.then(() => {
      watch?.signal.throwIfAborted();
      const { languages, sections } = manifest;
      const setup = this.#worker ? undefined : { module, languages, sections };
      return this.#send({ setup, route, body, kept }, watch);
    });
    this.#free = answer.catch(() => {});
    return answer;
  }

  /** @param {Omit<Job, "ticket">} job @param {Watch} [watch] @returns {Promise<string>} */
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
      const hear = ({ progress, keep: piece, forget: damaged, json, crash }) => {
        if (progress && !watch?.signal.aborted) watch?.onProgress?.(progress);
        if (piece) keep(piece.url, piece.blob);
        if (damaged) forget(damaged);
        if (crash) abandon(mayPass(`the work failed inside keytwist, perhaps for lack of memory (${crash})`));
        if (json === undefined) return;
        ended.abort();
        resolve(json);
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
