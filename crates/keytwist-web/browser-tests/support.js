// Steps that several tests take, and texts drawn for them.

import { askServer, paste, settled } from "./harness.js";
import { PICTURE } from "./samples.js";

/** The same numbers below `limit` on every run. */
export function drawn(count, limit, seed = 1553) {
  let state = seed;
  return Array.from({ length: count }, () => (state = (state * 48271) % 2147483647) % limit);
}

export const randomLetters = (count) => drawn(count, 26).map((letter) => String.fromCharCode(65 + letter)).join("");

/** Opens a link in the tab that is already open. */
export const follow = (page, fragment) => page.goto(new URL(`#${fragment}`, page.url()).href);

export const chooseTask = (page, name) => page.getByRole("radio", { name }).check();

export const openOptions = (page) => page.locator("#settings summary").click();

export const option = (page, name) => page.locator(`#settings [name="${name}"]:visible`);

export const keyLetter = (page, place) =>
  page.getByRole("textbox", { name: new RegExp(`^Key letter ${place}(,|$)`) });

export const encrypted = async (text, scheme) => (await askServer("encrypt", { text, scheme })).text;

export async function solve(page, text) {
  await paste(page, text);
  await page.locator("#evidence").waitFor();
  await settled(page);
}

/** Opens the picture, under XOR with the key 9f 03 e1. */
export function openPicture(page) {
  const buffer = PICTURE.map((byte, at) => byte ^ [0x9f, 0x03, 0xe1][at % 3]);
  return page.locator("#file").setInputFiles({ name: "secret", mimeType: "application/octet-stream", buffer });
}

export async function pasteAt(page, place, letters) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), letters);
  await keyLetter(page, place).press("ControlOrMeta+v");
}
