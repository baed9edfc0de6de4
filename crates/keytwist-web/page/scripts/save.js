// Taking results away: the clipboard and downloads.

import { bytesOf } from "./bytes.js";
import { announce, html, part } from "./dom.js";
import { showError } from "./jobs.js";

const CONFIRMATION_MS = 1200;
/** By the first word of a candidate's `content`. A program gets none, so that a click does not run it.
 * @type {Record<string, string>} */
const EXTENSIONS = { PNG: "png", JPEG: "jpg", GIF: "gif", ZIP: "zip", PDF: "pdf", gzip: "gz" };

/** Over plain HTTP there is no `navigator.clipboard`, and only the older way is left. @param {string} text */
async function copy(text) {
  if (await navigator.clipboard?.writeText(text).then(() => true, () => false)) return true;
  /** @param {ClipboardEvent} event */
  const supply = (event) => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
  };
  document.addEventListener("copy", supply);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", supply);
  return isCopied;
}

/** Makes a button copy. @param {string} id @param {() => string | undefined} text */
export function copyOnClick(id, text) {
  const button = part(id);
  const label = button.textContent;
  button.addEventListener("click", async () => {
    const copied = text();
    if (copied === undefined) return;
    if (!(await copy(copied))) {
      showError(new Error("the browser refused the clipboard; select the text and copy it"));
      return;
    }
    button.style.minWidth = `${button.offsetWidth}px`;
    button.textContent = "Copied";
    announce("Copied.");
    setTimeout(() => (button.textContent = label), CONFIRMATION_MS);
  });
}

/** @param {string} name @param {string} type @param {BlobPart} content */
export function download(name, type, content) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves a result exactly. @param {string} stem @param {import("./engine.js").Output} output
 * @param {string} [content] the kind of file that it was found to be */
export function downloadOutput(stem, output, content = "") {
  const extension = EXTENSIONS[content.split(" ")[0]] ?? (output.base64 ? "bin" : "txt");
  download(`${stem}.${extension}`, "application/octet-stream", bytesOf(output));
}

/** @param {string} name @param {unknown} value */
export function downloadJson(name, value) {
  download(name, "application/json", `${JSON.stringify(value, null, 2)}\n`);
}
