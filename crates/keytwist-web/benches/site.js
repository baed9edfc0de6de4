// Times the static site's engine in Chromium, from the page's request to the parsed report.
//   CHROMIUM=/usr/bin/chromium node benches/site.js SITE

import { chromium } from "playwright-core";
import { serveFiles } from "../browser-tests/file-server.js";
import { ENGLISH } from "../browser-tests/samples.js";

const RUNS = 30;
const LETTERS = ENGLISH.replace(/[^a-z]/gi, "").slice(0, 300);
const PROSE = ENGLISH.match(/^(?:[^a-z]*[a-z]){300}/i)[0];
const CASES = [
  ["300 letters, as typed", PROSE, "LANTERN"],
  ["300 letters, no spaces", LETTERS, "LANTERN"],
  ["a flag", "picoCTF{v1g3n3r3_1s_n0t_s3cur3}", "PIZZA"],
];

/** In the page: the milliseconds of each search. */
async function timeSearches([plaintext, key, runs]) {
  const { request } = await import("./scripts/transport.js");
  const ask = (route, fields) => request(route, new Blob([JSON.stringify(fields)]));
  const { text } = await ask("encrypt", { text: plaintext, scheme: { key } });
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    const { candidates } = await ask("crack", { text });
    times.push(performance.now() - start);
    if (candidates[0].key !== key) throw new Error(`found ${candidates[0].key} for ${key}`);
  }
  return times;
}

const [folder] = process.argv.slice(2);
if (!folder || !process.env.CHROMIUM) throw new Error("name the site's folder, and set CHROMIUM to the browser's path");
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const session = await browser.newBrowserCDPSession();

/** Of all the browser's processes. Unlike the clock, this is not swollen by other work on the machine. */
async function processorMs() {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return processInfo.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);
}

const results = {};
for (const [name, plaintext, key] of CASES) {
  const [host, page] = await Promise.all([serveFiles(folder), browser.newPage()]);
  // Nothing is then fetched in the background, so the bytes are those that the answer waits for.
  await page.addInitScript(() => Object.defineProperty(navigator, "connection", { value: { saveData: true } }));
  await page.goto(host.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const time = async (runs) => (await page.evaluate(timeSearches, [plaintext, key, runs])).map(Math.round);
  const [withDownloads] = await time(1);
  const before = await processorMs();
  const times = (await time(RUNS)).sort((one, other) => one - other);
  results[name] = {
    "first ms": withDownloads,
    "best ms": times[0],
    "median ms": times[RUNS / 2],
    "mean processor ms": Math.round(((await processorMs()) - before) / RUNS),
    "bytes sent": host.log.reduce((sum, entry) => sum + entry.bytes, 0),
  };
  await page.close();
  host.close();
}
console.log(`Chromium ${browser.version()}, ${RUNS} runs after the first`);
console.table(results);
await browser.close();
