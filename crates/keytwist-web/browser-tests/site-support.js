// What the tests of the static site share.

import { paste, settled, shows } from "./harness.js";
import { proseIn } from "./samples.js";
import { encrypted } from "./support.js";

export const GERMAN = () => encrypted(proseIn("de"), { key: "BRUECKE" });
export const FLAG = "eqbnCIN{u1f3n3g3_1a_m0s_s3rcq3}";

export const failing = (pattern) => (path, content) => (pattern.test(path) ? undefined : content);
export const sound = (path, content) => content;

export const readyForOffline = (page) => shows(page, "#offline-status", "Offline, it reads");

export const lacksDownload = async (page) => /could not be downloaded/.test(await page.locator("#notes").textContent());

export async function solved(page, text, expectedKey) {
  await paste(page, text);
  await shows(page, "#announcement", `Key ${expectedKey}`);
  await settled(page);
}
