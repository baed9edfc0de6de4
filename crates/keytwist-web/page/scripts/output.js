// What Encrypt and Decrypt give, and handing a ciphertext on to another task.

import { bytesOf, dump } from "./bytes.js";
import { changeDetector, part } from "./dom.js";
import { fresh } from "./drafts.js";
import { sourceOfBytes } from "./files.js";
import { copyOnClick, downloadOutput } from "./save.js";
import * as store from "./store.js";

const MOST_SHOWN = 50_000;

const [isChanged, isAnotherDraft] = [changeDetector(), changeDetector()];
const shown = () => store.draft().outcome?.output ?? { text: "", warnings: [] };

/** @param {boolean} isAwaited whether a result is on its way */
export function draw(isAwaited) {
  const output = store.draft().outcome?.output;
  // The last result stays until the next, so that it does not flicker as a key is typed; but it cannot be taken.
  const isKept = !isAnotherDraft(store.draft().id) && isAwaited;
  if (!isKept) part("output").hidden = !output;
  part("output").inert = !output;
  if (!isChanged(output) || !output) return;
  const { text, base64, warnings } = output;
  const isCiphertext = store.task() === "encrypt";
  const cut = text.length > MOST_SHOWN ? ["only the start is shown; Copy takes it all"] : [];
  part("output-label").textContent = isCiphertext ? "Ciphertext" : "Plaintext";
  part("output-text").textContent = base64 ? dump(bytesOf(output)) : text.slice(0, MOST_SHOWN);
  part("output-text").classList.toggle("dump", Boolean(base64));
  part("output-notes").textContent =
    base64 ? "This is not text; save it as a file, or give a layer such as hex." : [...warnings, ...cut].join("; ");
  part("copy-output").hidden = Boolean(base64);
  part("break-output").hidden = part("decrypt-output").hidden = !isCiphertext;
}

/** @param {store.Task} task @param {import("./drafts.js").Values} values */
function handOn(task, values) {
  const { text, base64 } = shown();
  part("text").focus({ preventScroll: true });
  store.open(task, fresh(base64 ? sourceOfBytes(base64) : { text }, values));
}

copyOnClick("copy-output", () => shown().text);
part("save-output").addEventListener("click", () => downloadOutput(`keytwist-${store.task()}ed`, shown()));
part("break-output").addEventListener("click", () => handOn("crack", {}));
part("decrypt-output").addEventListener("click", () => handOn("decrypt", store.draft().values));
