// Starts `keytwist serve` and a headless Chromium, and gives each test a fresh page of the server or the static site.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { serveFiles } from "./file-server.js";

/** Some tests wait on the file server, which has no time limit of its own. */
const LONGEST_TEST_MS = 600_000;

let server, serverUrl, browser;

before(async () => {
  const { KEYTWIST, SITE, CHROMIUM } = process.env;
  assert.ok(KEYTWIST && SITE && CHROMIUM, "run these through scripts/test-web, which sets KEYTWIST, SITE and CHROMIUM");
  server = spawn(KEYTWIST, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const lines = createInterface(server.stdout);
  [serverUrl] = await Promise.race([once(lines, "line"), once(lines, "close")]);
  assert.ok(serverUrl, `${KEYTWIST} serve printed no address; run it to see why`);
  browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  server?.kill();
  await browser?.close();
});

/** Runs `body` on a fresh page. It also fails on a script error, a breach of the content policy, or a stray request. */
async function visit(t, url, body, contextOptions) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...contextOptions });
  t.after(() => context.close());
  const page = await context.newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && faults.push(message.text()));
  const isOwn = (address) => address.startsWith(url) || address.startsWith("blob:");
  context.on("request", (request) => isOwn(request.url()) || faults.push(request.url()));
  await page.goto(url);
  await shows(page, "#idle-message", /Paste a ciphertext/);
  await body(page);
  assert.deepEqual(faults, []);
}

/** A test of `keytwist serve` alone. */
export function onServer(name, body, contextOptions = {}) {
  test(`server: ${name}`, (t) => visit(t, serverUrl, body, contextOptions));
}

/** A test of the static site alone. `body` is also given the file server, which starts with `alter`, and the test. */
export function onSite(name, body, { alter, ...contextOptions } = {}) {
  test(`site: ${name}`, { timeout: LONGEST_TEST_MS }, async (t) => {
    const host = await serveFiles(process.env.SITE);
    t.after(host.close);
    if (alter) host.alter = alter;
    await visit(t, host.url, (page) => body(page, host, t), contextOptions);
  });
}

/** A test of the page in both its forms. */
export function onPage(name, body, contextOptions = {}) {
  onServer(name, body, contextOptions);
  onSite(name, body, contextOptions);
}

/** The answer of one of the server's routes, whichever form is being tested. */
export async function askServer(route, ask) {
  const response = await fetch(`${serverUrl}api/${route}`, ask && { method: "POST", body: JSON.stringify(ask) });
  return response.json();
}

/** Waits until the element is visible and holds the text. */
export const shows = (page, selector, text) => page.locator(selector).filter({ hasText: text }).first().waitFor();

/** Waits until no work is under way. */
export const settled = (page) => page.locator("body:not([data-busy])").waitFor();

/** Waits until the page gives a search up: it hangs up on the server, or the site's worker finds its ticket revoked. */
export const searchStopped = (page) =>
  page.waitForEvent("requestfailed", (request) => /\/crack\?|^blob:/.test(request.url()));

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
