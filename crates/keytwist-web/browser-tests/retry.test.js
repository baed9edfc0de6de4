// The page's side of a failed download: whatever carries its requests, "Try again" repeats the one that failed.

import assert from "node:assert/strict";
import { onPage, press, settled, shows } from "./harness.js";

/** A service worker would answer for the page's files before a test could. */
const UNCACHED = { serviceWorkers: "block" };

/** Reloads the page with a transport that spoils the first answer of one route. `spoil` runs in the page. */
async function spoilOnce(page, route, spoil) {
  const body = `
    import { request as real } from "./transport.js?real";
    let isSpent = false;
    export async function request(route, ...rest) {
      const answer = await real(route, ...rest);
      if (route !== "${route}" || isSpent) return answer;
      isSpent = true;
      return (${spoil})(answer);
    }`;
  await page.route("**/scripts/transport.js", (asked) => asked.fulfill({ contentType: "text/javascript", body }));
  await page.reload();
}

const failDownload = () => Promise.reject(Object.assign(new Error("the download failed"), { canRetry: true }));
const isOffered = (page) => page.getByRole("button", { name: "Try again" }).isVisible();

for (const route of ["about", "crack", "period"]) {
  onPage(`a download that fails during ${route} can be tried again`, async (page) => {
    await spoilOnce(page, route, failDownload);
    if (route !== "about") await press(page, "Paper 1");
    await shows(page, "#error", "the download failed");
    await press(page, "Try again");
    if (route === "about") await press(page, "Paper 1");
    await shows(page, "#evidence-answer", "All told, period 4");
    assert.ok((await page.locator("#error").isHidden()) && !(await isOffered(page)));
  }, UNCACHED);
}

onPage("an answer that left a language out can be tried again", async (page) => {
  await spoilOnce(page, "crack", (report) => ({ ...report, left_out: ["de"], warnings: ["German was left out"] }));
  await press(page, "Paper 1");
  await shows(page, "#notes", "German was left out");
  await press(page, "Lock key letter 1");
  await press(page, "Try again");
  await settled(page);
  await shows(page, "#verdict", /^Solved$/);
  assert.ok((await page.locator("#notes").isHidden()) && !(await isOffered(page)));
}, UNCACHED);

onPage("an error that trying again cannot mend makes no such offer", async (page) => {
  await page.locator("#text").fill("12345");
  await shows(page, "#error", "no letters");
  assert.equal(await isOffered(page), false);
});
