// Starts `keytwist serve` and a headless Chromium, and gives each test a fresh page.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

let server, url, browser;

before(async () => {
  const { KEYTWIST, CHROMIUM } = process.env;
  assert.ok(KEYTWIST && CHROMIUM, "run these through scripts/test-web, which sets KEYTWIST and CHROMIUM");
  server = spawn(KEYTWIST, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const lines = createInterface(server.stdout);
  [url] = await Promise.race([once(lines, "line"), once(lines, "close")]);
  assert.ok(url, `${KEYTWIST} serve printed no address; run it to see why`);
  browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  server?.kill();
  await browser?.close();
});

/** A test that also fails on a script error, a breach of the content policy, or a request to anywhere else. */
export function onPage(name, body, contextOptions = {}) {
  test(name, async (t) => {
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...contextOptions });
    t.after(() => context.close());
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => request.url().includes(url) || faults.push(request.url()));
    await page.goto(url);
    await shows(page, "#idle-message", /Paste a ciphertext/);
    await body(page);
    assert.deepEqual(faults, []);
  });
}

/** Waits until the element is visible and holds the text. */
export const shows = (page, selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();

/** Waits until no work is under way. */
export const settled = (page) => page.locator("body:not([data-busy])").waitFor();

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export const key = (page) => page.locator("#key input").evaluateAll((all) => all.map(({ value }) => value).join(""));

export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export const exampleText = (name) => readFile(new URL(`../page/examples/${name}.txt`, import.meta.url), "utf8");

/** Pastes over the text, through the real clipboard. */
export async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.locator("#text").press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
}

export async function loadExample(page, name) {
  await press(page, name);
  await page.locator("#repeats").waitFor();
  await settled(page);
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return readFile(await download.path(), "utf8");
}
