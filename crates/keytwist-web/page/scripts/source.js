// The text, and where it comes from: typing, pasting, files or an example.

import { CONTROL, dump, fromBase64 } from "./bytes.js";
import { changeDetector, find, part } from "./dom.js";
import { asInBox, fresh, withSource, withText } from "./drafts.js";
import * as examples from "./examples.js";
import { acceptFiles, sourceOfFile, sourceOfSeveral } from "./files.js";
import { Lane } from "./jobs.js";
import * as store from "./store.js";

const box = find("text", HTMLTextAreaElement);
const loading = new Lane();
const isChanged = changeDetector();

export function draw() {
  const { source } = store.draft();
  if (!isChanged(source)) return;
  const { text, file, note = "", credit = "" } = source;
  if (box.value !== asInBox(text)) box.value = text;
  part("file-note").textContent = note;
  part("credit").textContent = credit;
  // The box cannot show control characters, so a file that may be bytes is shown in hex as well.
  const base64 = (!text || CONTROL.test(text)) && file?.base64;
  part("file-bytes").textContent = base64 ? dump(fromBase64(base64)) : "";
  part("file-bytes").hidden = !base64;
}

/** @param {string} text */
export const paste = (text) => store.step(store.task(), withText(store.draft(), text));

export function setUp() {
  box.addEventListener("input", (event) => {
    loading.stop();
    if (event instanceof InputEvent && event.inputType === "insertFromPaste") {
      paste(box.value);
      return;
    }
    const next = withText(store.draft(), box.value);
    store.type(next, "text", next.id !== store.draft().id);
  });
  examples.setUp((example) => loading.run(async (watch) => {
    const text = await examples.textOf(example, watch);
    store.step("crack", fresh({ text, credit: example.credit, brought: example.options }));
  }));
  acceptFiles((files) => {
    const task = store.task();
    loading.run(async (watch) => {
      if (files.length > 1 && task !== "crack") throw new Error("only Break takes several files; give one at a time");
      const source = await (files.length > 1 ? sourceOfSeveral(files, watch) : sourceOfFile(files[0], watch));
      store.step(task, withSource(store.draft(task), source));
    });
  });
}
