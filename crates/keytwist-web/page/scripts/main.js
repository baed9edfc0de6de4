// Wires the parts together: every change goes to the store, and the page is then drawn from it.

import * as address from "./address.js";
import * as answer from "./answer.js";
import { changeDetector, find, isNarrow, part } from "./dom.js";
import * as engine from "./engine.js";
import * as evidence from "./evidence.js";
import { offerRetryIfPartial, showError } from "./jobs.js";
import * as names from "./names.js";
import * as output from "./output.js";
import * as settings from "./settings.js";
import * as source from "./source.js";
import * as store from "./store.js";
import * as tasks from "./tasks.js";
import * as undo from "./undo.js";
import * as working from "./working.js";

const [isAnotherStatus, isAnotherSearch] = [changeDetector(), changeDetector()];

function draw() {
  drawTask();
  source.draw();
  settings.draw();
  undo.draw();
  output.draw(drawStatus());
  answer.draw();
  drawEvidence();
  tasks.pursue(bringIntoView);
}

function drawTask() {
  const task = store.task();
  for (const input of part("modes").querySelectorAll("input")) input.checked = input.value === task;
  for (const element of document.querySelectorAll("[data-modes]")) {
    element.toggleAttribute("hidden", !element.getAttribute("data-modes")?.includes(task));
  }
  part("text-label").textContent = task === "encrypt" ? "Plaintext" : "Ciphertext";
}

/** What stands in the place of a result. Gives whether one is on its way. */
function drawStatus() {
  const [task, draft, fault] = [store.task(), store.draft(), settings.fault()];
  const { outcome } = draft;
  const isReady = tasks.isReady(task, draft);
  const message = fault ? "" : idleMessage(isReady);
  part("idle").hidden = !message;
  part("idle-message").textContent = message;
  part("retry").hidden = !outcome?.isCancelled;
  if (isAnotherStatus(draft.source, draft.values, outcome?.error, outcome?.answer?.found)) {
    showError(fault ? new Error(fault) : outcome?.error, tasks.startAgain);
    if (outcome?.answer) offerRetryIfPartial(outcome.answer.found.report, tasks.startAgain);
  }
  return isReady && !fault && !outcome;
}

/** @param {boolean} isReady */
function idleMessage(isReady) {
  const [task, { outcome }] = [store.task(), store.draft()];
  if (outcome) return outcome.isCancelled ? "The search was cancelled." : "";
  if (task !== "crack") return isReady ? "" : `Give a text and a key to ${task} it.`;
  if (isReady) return "Searching…";
  return "Paste a ciphertext, or try an example. Its key, its plaintext and the evidence appear here.";
}

function drawEvidence() {
  const found = store.draft("crack").outcome?.answer?.found;
  if (!isAnotherSearch(found)) return;
  working.show(found);
  evidence.clear();
  if (found) evidence.show(found.input, found.options, found.report);
}

/** On a phone the result is below the text, and may be off the screen. */
function bringIntoView() {
  if (!isNarrow()) return;
  const card = part("error").textContent ? part("trouble") : part("result");
  const { top } = card.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) card.scrollIntoView({ block: "start" });
}

async function start() {
  const about = await engine.about().catch((error) => showError(error, start));
  if (!about) return;
  // A text may have been typed while the page was starting.
  const early = find("text", HTMLTextAreaElement).value;
  names.setUp(about);
  settings.setUp(about);
  source.setUp();
  part("retry").addEventListener("click", tasks.startAgain);
  part("modes").addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && store.isTask(target.value)) store.show(target.value);
  });
  address.setUp();
  store.subscribe(draw);
  if (early) source.paste(early);
  else draw();
}

await start();
