// Starts `keytwist serve` and headless browsers, and gives each test a fresh page of the server or the static site.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { chromium, firefox } from "playwright-core";
import { serveFiles } from "./file-server.js";

/** Some tests wait on the file server, which has no time limit of its own. */
const LONGEST_TEST_MS = 600_000;
const LONGEST_WAIT_MS = 90_000;

/** Playwright drives the installed Firefox over WebDriver BiDi. Its 1.66 sends a command that Firefox 153 lacks. */
const FIREFOX_OPTIONS = { channel: "moz-firefox", firefoxUserPrefs: { "dom.events.testing.asyncClipboard": true } };
/** A name for the file server that browsers do not trust as they do 127.0.0.1. */
export const INSECURE_HOST = "plain.test";

let server, serverUrl, browser, firefoxLaunch;

before(async () => {
  const { KEYTWIST, SITE, CHROMIUM } = process.env;
  assert.ok(KEYTWIST && SITE && CHROMIUM, "run these through scripts/test-web, which sets KEYTWIST, SITE and CHROMIUM");
  server = spawn(KEYTWIST, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const lines = createInterface(server.stdout);
  [serverUrl] = await Promise.race([once(lines, "line"), once(lines, "close")]);
  assert.ok(serverUrl, `${KEYTWIST} serve printed no address; run it to see why`);
  const args = ["--disable-gpu", "--disable-quic", `--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1`];
  browser = await chromium.launch({ executablePath: CHROMIUM, args });
});

after(async () => {
  server?.kill();
  await browser?.close();
  await (await firefoxLaunch)?.close();
});

async function newContext({ isFirefox, savesData = true, ...options }) {
  if (isFirefox) firefoxLaunch ??= firefox.launch({ ...FIREFOX_OPTIONS, executablePath: process.env.FIREFOX });
  const context = isFirefox
    ? await (await firefoxLaunch).newContext(options)
    : await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  context.setDefaultTimeout(LONGEST_WAIT_MS);
  // Otherwise every test of the site would download megabytes in the background.
  await context.addInitScript((saveData) => {
    Object.defineProperty(navigator, "connection", { value: { saveData } });
  }, savesData);
  return context;
}

/** Runs `body` on a fresh page. It also fails on a script error, a breach of the content policy, or a stray request. */
async function visit(t, url, body, contextOptions) {
  const context = await newContext(contextOptions);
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

/** Registers a test under the name of its form of the page, and of its browser if that is Firefox. */
function register(form, name, { isFirefox }, run) {
  const skip = isFirefox && !process.env.FIREFOX && "there is no Firefox";
  test(`${form}${isFirefox ? " in Firefox" : ""}: ${name}`, { timeout: LONGEST_TEST_MS, skip }, run);
}

/** A test of `keytwist serve` alone. */
export function onServer(name, body, contextOptions = {}) {
  register("server", name, contextOptions, (t) => visit(t, serverUrl, body, contextOptions));
}

/** A test of the static site alone. `body` is also given the file server, which starts with `hosting`, and the test. */
export function onSite(name, body, { hosting, ...contextOptions } = {}) {
  register("site", name, contextOptions, async (t) => {
    const host = await serveFiles(process.env.SITE, hosting);
    t.after(host.close);
    await visit(t, host.url, (page) => body(page, host, t), contextOptions);
  });
}

/** A test of the page in both its forms. */
export function onPage(name, body, contextOptions = {}) {
  onServer(name, body, contextOptions);
  onSite(name, body, contextOptions);
}

/** One of the main tests: of the server, in Chromium and in Firefox, which tells a test of no download. */
export function inBothBrowsers(name, body, contextOptions = {}) {
  onServer(name, body, contextOptions);
  onServer(name, body, { ...contextOptions, isFirefox: true });
}

/** A test of the page in both its forms, and in Firefox too. */
export function everywhere(name, body, contextOptions = {}) {
  inBothBrowsers(name, body, contextOptions);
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

/** Waits until the page gives a search up: it hangs up on the server, or the site's worker finds its ticket revoked.
 * On a busy machine the worker may be too slow to look, and is ended. */
export const searchStopped = (page) => Promise.any([
  page.waitForEvent("requestfailed", (request) => /\/crack\?|^blob:/.test(request.url())),
  ...page.workers().map((worker) => new Promise((resolve) => worker.once("close", resolve))),
]);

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
