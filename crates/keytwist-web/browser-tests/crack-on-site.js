// What scripts/crack-on-site runs: a visitor who opens a file, and saves its message.

import { chromium } from "playwright-core";
import { serveFiles } from "./file-server.js";

const [site, ciphertext, message] = process.argv.slice(2);
const host = await serveFiles(site);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(host.url);
  await page.locator("#idle-message").filter({ hasText: "Paste a ciphertext" }).waitFor();
  await page.locator("#file").setInputFiles(ciphertext);
  await page.locator("#announcement").filter({ hasText: "Key" }).waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#save-plaintext").click()]);
  await download.saveAs(message);
  console.log(await page.locator("#key input").evaluateAll((all) => all.map(({ value }) => value).join("")));
} finally {
  await browser.close();
  host.close();
}
