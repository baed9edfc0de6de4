// What only the static site does: downloading, keeping, and working without its host.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { exampleText, key, onSite, paste, press, settled, shows } from "./harness.js";
import { ENGLISH } from "./samples.js";
import { failing, FLAG, GERMAN, lacksDownload, readyForOffline, solved, sound } from "./site-support.js";
import { encrypted } from "./support.js";

const sum = (numbers) => numbers.reduce((all, number) => all + number, 0);
const downloads = (host) => host.log.map(({ path }) => path).filter((path) => path.endsWith(".bin"));

onSite("the page and the engine are at most 1.3 MB gzipped", async (page, host) => {
  await readyForOffline(page);
  const paths = new Set(host.log.map(({ path }) => path).filter((path) => !path.startsWith("models/")));
  assert.ok([...paths].some((path) => path.startsWith("engine/")));
  const files = await Promise.all([...paths].map((path) => readFile(join(process.env.SITE, path))));
  const bytes = sum(files.map((file) => Math.min(file.length, gzipSync(file).length)));
  assert.ok(bytes <= 1_300_000, `${bytes} bytes`);
});

const ORDINARY = {
  "as typed": ENGLISH.slice(0, 400),
  "without spaces": ENGLISH.replace(/[^a-z]/gi, "").slice(0, 300),
  "in lines": ENGLISH.replace(/(.{60,}?) /g, "$1\n"),
};

for (const [form, plain] of Object.entries(ORDINARY)) {
  onSite(`ordinary English ${form} is answered after at most 3 MB`, async (page, host) => {
    await readyForOffline(page);
    const sent = () => sum(host.log.map(({ bytes }) => bytes));
    host.alter = (path, content) => (sent() + content.length <= 3_000_000 ? content : undefined);
    await solved(page, await encrypted(plain, { key: "LANTERN" }), "LANTERN");
    assert.ok(sent() <= 3_000_000, `${sent()} bytes before any search`);
    assert.ok(!(await lacksDownload(page)), `it wanted more: ${downloads(host).join(" ")}`);
  });
}

onSite("another language is fetched when it is wanted, and only once", async (page, host) => {
  await readyForOffline(page);
  assert.ok(!downloads(host).some((path) => path.startsWith("models/de/")));
  await solved(page, await GERMAN(), "BRUECKE");
  assert.ok(downloads(host).some((path) => path.startsWith("models/de/")));
  await page.goto(host.url);
  await solved(page, await GERMAN(), "BRUECKE");
  assert.deepEqual(downloads(host), [...new Set(downloads(host))]);
});

onSite("after a first visit it works offline, and says what it lacks", async (page, host) => {
  await readyForOffline(page);
  host.close();
  const later = await page.context().newPage();
  await later.goto(host.url);
  await solved(later, await encrypted(ENGLISH, { key: "ORCHARD" }), "ORCHARD");
  assert.ok(!(await lacksDownload(later)));
  await paste(later, await GERMAN());
  await shows(later, "#answer, #idle", /German.* could not be downloaded/);
});

onSite("a language that fails to download is named, and Try again brings it in", async (page, host) => {
  host.alter = failing(/^models\/de\//);
  await paste(page, await GERMAN());
  await shows(page, "#answer, #idle", "German could not be downloaded, and was left out");
  await settled(page);
  host.alter = sound;
  await press(page, "Try again");
  await shows(page, "#facts", "German");
  await settled(page);
  assert.equal(await key(page), "BRUECKE");
  assert.ok(await page.locator("#try-again").isHidden());
});

onSite("a language is still read when all but its short n-grams fail", async (page) => {
  await solved(page, await encrypted(ENGLISH, { key: "LANTERN" }), "LANTERN");
  await shows(page, "#notes", /some of what keytwist knows of English.* could not be downloaded/);
  await page.locator("#try-again").waitFor();
  // These go on to the deep n-grams and the model of flags.
  for (const text of [await exampleText("short"), FLAG]) {
    await paste(page, text);
    await settled(page);
    await shows(page, "#answer, #idle", /some of what keytwist knows of English/);
    assert.doesNotMatch(await page.locator("#notes").textContent(), /plain text already/);
  }
}, { hosting: { alter: failing(/^models\/\w+\/(?!shal)/) } });

onSite("without the engine there is a message, and Try again mends it", async (page, host) => {
  await paste(page, await exampleText("romeo"));
  await shows(page, "#error", "the engine could not be downloaded");
  host.alter = sound;
  await press(page, "Try again");
  await shows(page, "#announcement", "Key WILL");
}, { hosting: { alter: failing(/^engine\//) } });

onSite("without any model there is a message, and Try again mends it", async (page, host) => {
  await paste(page, await exampleText("romeo"));
  await shows(page, "#error, #idle, #answer", /English.* could not be downloaded/);
  host.alter = sound;
  await press(page, "Try again");
  await shows(page, "#announcement", "Key WILL");
}, { hosting: { alter: failing(/^models\//) } });

for (const [fault, spoilt] of [
  ["damaged", (content) => content.map((byte, at) => (at === 5000 ? ~byte : byte))],
  ["a host's own page", () => Buffer.from("<p>Please log in</p>")],
]) {
  onSite(`a download that is ${fault} is neither used nor kept`, async (page, host) => {
    host.alter = (path, content) => (path.startsWith("models/de/shal") ? spoilt(content) : content);
    await paste(page, await GERMAN());
    await shows(page, "#answer, #idle", "German could not be downloaded");
    await settled(page);
    host.alter = sound;
    await press(page, "Try again");
    await shows(page, "#facts", "German");
  });
}

onSite("a download shows its progress, and Cancel keeps what has come", async (page, host) => {
  const isHeld = (path) => /^models\/en\/flag-\w+-2\.bin/.test(path);
  const reached = new Promise((resolve) => {
    host.alter = (path, content) => (isHeld(path) ? new Promise(resolve) : content);
  });
  await paste(page, FLAG);
  await reached;
  await shows(page, "#stage", "downloading the English model");
  await page.waitForFunction(() => document.querySelector("#progress progress").value > 0);
  await press(page, "Cancel");
  await shows(page, "#idle-message", "cancelled");
  host.alter = sound;
  await press(page, "Search again");
  await shows(page, "#announcement", "Key PIZZA");
  const others = downloads(host).filter((path) => !isHeld(path));
  assert.deepEqual(others, [...new Set(others)]);
});

onSite("no request carries the user's text, key or cribs", async (page, host) => {
  const ciphertext = await encrypted(ENGLISH, { key: "LANTERN" });
  await page.locator("#settings summary").click();
  await page.getByLabel("Cribs").fill("harbour");
  await solved(page, ciphertext, "LANTERN");
  await page.reload();
  await shows(page, "#announcement", "Key LANTERN");
  await page.getByRole("radio", { name: "Encrypt" }).check();
  await paste(page, ENGLISH);
  await page.getByRole("textbox", { name: "Key", exact: true }).fill("LANTERN");
  await shows(page, "#output-text", ciphertext.slice(0, 20));

  // The harness fails on a request to any other host. Each that came here is for a file, and says nothing else.
  const { pathname } = new URL(host.url);
  for (const { method, url, headers, path, body, bytes } of host.log) {
    assert.deepEqual([method, body, bytes > 0], ["GET", "", true], url);
    assert.equal(url, pathname + path.replace(/^index\.html$/, ""));
    assert.doesNotMatch(JSON.stringify(headers), new RegExp(`harbour|lantern|${ciphertext.slice(4, 9)}|#|cookie`, "i"));
  }
});
