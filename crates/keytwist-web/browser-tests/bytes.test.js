// Ciphers over bytes, and layers.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { key, onPage, paste, press, settled, shows } from "./harness.js";
import { PICTURE } from "./samples.js";
import { openPicture } from "./support.js";

async function saved(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save as a file")]);
  assert.equal(download.suggestedFilename(), name);
  return readFile(await download.path());
}

onPage("XOR in hex is read, with no columns of letters", async (page) => {
  await press(page, "XOR");
  await shows(page, "#facts", "hex, then XOR");
  assert.equal(await key(page), "anchor");
  await shows(page, "#plaintext", "Meet me under the clock");
  await shows(page, "#evidence-answer", "period 6");
  await settled(page);
  assert.ok(await page.locator("#columns").isHidden());
});

onPage("an enciphered picture is shown in hex, named, and saved exactly", async (page) => {
  await openPicture(page);
  await shows(page, "#file-bytes", "16 53 af");
  await shows(page, "#facts", "PNG image");
  await shows(page, "#plaintext-bytes", "89 50 4e 47 0d 0a 1a 0a .PNG");
  assert.ok(PICTURE.equals(await saved(page, "keytwist-plaintext.png")));
});

onPage("a message is enciphered to bytes or under a layer, and broken again", async (page) => {
  await page.getByRole("radio", { name: "Encrypt" }).check();
  await paste(page, "The ferry left the harbour an hour before dawn.");
  await page.locator("#keyed-cipher").selectOption("add");
  await page.getByLabel("Key in hex").fill("8090");
  await shows(page, "#output-text", "d4 f8 e5");
  assert.deepEqual([...(await saved(page, "keytwist-encrypted.bin")).subarray(0, 3)], [0xd4, 0xf8, 0xe5]);
  await page.locator("#settings summary").click();
  await page.locator('[name="layers"]').fill("hex");
  await shows(page, "#output-text", /^d4f8e5/);
  await page.locator('[name="layers"]').fill("");
  await shows(page, "#output-text", "d4 f8 e5");
  await press(page, "Now break it");
  await shows(page, "#plaintext", "The ferry left the harbour");
});
