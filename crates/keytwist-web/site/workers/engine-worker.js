// Runs the engine away from the page, one request at a time.

import { watchTicket } from "./cancellation.js";
import { Sections } from "./sections.js";
import { startEngine } from "./wasm.js";

/** @import { Download, OnTrouble, Piece } from "./sections.js" */
/** @import { Engine, Host, Language } from "./wasm.js" */

/**
 * @typedef {{ module: WebAssembly.Module, languages: Language[], sections: Record<string, Download> }} Setup
 * @typedef {{ setup?: Setup, route: string, body: Blob, kept: Map<string, Blob>, ticket: string,
 *   onTrouble: OnTrouble }} Job the first one has `setup`
 * @typedef {{ progress?: Parameters<Host["progress"]>[0], downloaded?: { piece: Piece, blob: Blob },
 *   forget?: string, json?: string, wanted?: string, crash?: string }} News
 *   `json` or `crash` ends a job; with `wanted`, the name of a section, it was broken off for lack of that
 */

const PROGRESS_EVERY_MS = 100;

/** @type {Engine} */
let engine;
/** @type {Sections} */
let sections;
let lastProgress = 0;
let isCancelled = () => false;

/** @param {News} news */
const tell = (news) => postMessage(news);

/** @type {Host} */
const host = {
  fetchSection: (name) => sections.fetch(name, isCancelled),
  rejectSection: (name) => sections.reject(name),
  isCancelled: () => isCancelled() || sections.wanted !== undefined,
  progress(progress) {
    if (performance.now() - lastProgress < PROGRESS_EVERY_MS) return;
    lastProgress = performance.now();
    tell({ progress });
  },
};

/** @param {Job} job */
async function run({ setup, route, body, kept, ticket, onTrouble }) {
  if (setup) {
    sections = new Sections(setup.sections, tell);
    engine = await startEngine(setup.module, setup.languages, host);
  }
  sections.begin(kept, onTrouble);
  isCancelled = watchTicket(ticket);
  lastProgress = performance.now();
  const json = engine(route, new Uint8Array(await body.arrayBuffer()));
  tell({ json, wanted: sections.wanted });
}

addEventListener("message", ({ data }) => run(data).catch((error) => tell({ crash: String(error) })));
