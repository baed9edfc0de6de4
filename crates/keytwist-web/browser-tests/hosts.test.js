// The static site on hosts as they are: with caches, redirects, slow lines, new releases and other tenants.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { exampleText, INSECURE_HOST, key, loadExample, onSite, paste, press, settled, shows } from "./harness.js";
import { FLAG, GERMAN, lacksDownload, readyForOffline, solved, sound } from "./site-support.js";

const ROMEO = await exampleText("romeo");

/** As `onSite`, with a host that lets browsers keep every answer for ten minutes. */
const onHost = (name, body, { hosting, ...options } = {}) =>
  onSite(name, body, { hosting: { headers: { "cache-control": "max-age=600" }, ...hosting }, ...options });

const built = (path) => readFile(join(process.env.SITE, path));
const damaging = (pattern) => (path, content) =>
  (pattern.test(path) ? content.map((byte, at) => (at === 5000 ? ~byte : byte)) : content);

const keptAddresses = (page) => page.evaluate(async () => {
  const all = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
  return all.flat().map(({ url }) => url);
});

async function newTab(page, host) {
  const tab = await page.context().newPage();
  await tab.goto(host.url);
  return tab;
}

for (const isFirefox of [false, true]) {
  onHost("after one visit, XOR and flags are read offline", async (page, host) => {
    await shows(page, "#offline-status", "Offline, it reads English, flags and XOR.");
    host.close();
    const later = await newTab(page, host);
    for (const [text, expectedKey] of [[await exampleText("xor"), "anchor"], [FLAG, "PIZZA"]]) {
      await solved(later, text, expectedKey);
      assert.ok(!(await lacksDownload(later)), expectedKey);
    }
  }, { savesData: false, isFirefox, hosting: { headers: { "cache-control": "no-store" } } });
}

onHost("to save data nothing more is fetched, and offline the advice does not blame the text", async (page, host) => {
  await shows(page, "#offline-status", "Offline, it reads ordinary English.");
  host.close();
  await paste(page, await GERMAN());
  await shows(page, "#verdict", "Not solved");
  assert.match(await page.locator("#notes li").last().textContent(), /^the text may need what was left out/);
  assert.doesNotMatch(await page.locator("#notes").textContent(), /would help/);
  assert.ok(!host.log.some(({ path }) => path.startsWith("models/en/flag")));
});

onHost("the user can fetch everything, and then any language is read offline", async (page, host) => {
  await page.getByRole("button", { name: "Fetch everything" }).click();
  await shows(page, "#offline-status", "Everything works offline.");
  host.close();
  const later = await newTab(page, host);
  await solved(later, await GERMAN(), "BRUECKE");
  assert.ok(!(await lacksDownload(later)));
}, { hosting: { headers: { "cache-control": "no-store" } } });

for (const [fault, spoilt] of [
  ["the host's index page", () => built("index.html")],
  ["a stale file", (content) => Buffer.from(content.toString().replace("Lxf", "Old").concat(" "))],
]) {
  onHost(`${fault} in the place of one of the page's files is not kept`, async (page, host) => {
    await shows(page, "#offline-status", "could not be kept");
    assert.ok(!(await keptAddresses(page)).some((url) => url.endsWith("romeo.txt")));
    host.alter = sound;
    await page.reload();
    await readyForOffline(page);
    host.close();
    await loadExample(page, "Paper 1");
    assert.equal(await page.locator("#text").inputValue(), ROMEO);
  }, { hosting: { alter: (path, content) => (path.endsWith("romeo.txt") ? spoilt(content) : content) } });
}

onHost("a damaged piece of the engine does not stick in the browser's cache", async (page, host) => {
  await paste(page, ROMEO);
  await shows(page, "#error", "the engine could not be downloaded");
  assert.ok(!(await keptAddresses(page)).some((url) => url.includes("/engine/")));
  host.alter = sound;
  await press(page, "Try again");
  await shows(page, "#announcement", "Key WILL");
}, { hosting: { alter: damaging(/^engine\//) } });

onHost("nor does a damaged piece of a model", async (page, host) => {
  await paste(page, await GERMAN());
  await shows(page, "#notes", "German could not be downloaded");
  await settled(page);
  assert.ok(!(await keptAddresses(page)).some((url) => url.includes("/de/shal")));
  host.alter = sound;
  await press(page, "Try again");
  await shows(page, "#announcement", "Key BRUECKE");
}, { hosting: { alter: damaging(/^models\/de\/shal/) } });

for (const [from, to] of [["", "index.html"], ["index.html", "./"]]) {
  onHost(`a host that redirects /${from} to ${to} works on later visits`, async (page, host) => {
    await readyForOffline(page);
    await loadExample(await newTab(page, host), "Paper 1");
    host.close();
    const offline = await newTab(page, host);
    await loadExample(offline, "Paper 1");
    assert.equal(await key(offline), "WILL");
  }, { hosting: { intercept: (path, response) => path === from && response.writeHead(302, { location: to }).end() } });
}

/** Reloads the page under a clock that the test moves. Gives the engine's first piece, and its open response. */
async function holdEngine(page, host) {
  await page.clock.install();
  const held = new Promise((resolve) => {
    host.intercept = (path, response) => /^engine\/.*-0\.bin$/.test(path) && (resolve([path, response]), true);
  });
  host.alter = sound;
  await page.reload();
  const [path, response] = await held;
  host.intercept = () => false;
  await paste(page, ROMEO);
  return [await built(path), response.writeHead(200)];
}

const NO_ENGINE_YET = { hosting: { alter: (path, content) => (path.endsWith(".bin") ? undefined : content) } };

onHost("a download may take minutes, so long as it is never silent", async (page, host) => {
  const [piece, response] = await holdEngine(page, host);
  const parts = 8;
  const size = piece.length / parts;
  const progress = () => page.locator("#progress-bar").evaluate((bar) => bar.value);
  // The models come beside the engine, and move the same bar.
  const { first } = JSON.parse((await built("scripts/manifest.js")).toString().slice("export default ".length, -2));
  while ((await keptAddresses(page)).length < first.length) await progress();
  for (let part = 0; part < parts - 1; part += 1) {
    const before = await progress();
    response.write(piece.subarray(part * size, (part + 1) * size));
    while ((await progress()) <= before) assert.ok(await page.locator("#error").isHidden());
    await page.clock.fastForward(15_000);
  }
  response.end(piece.subarray((parts - 1) * size));
  await shows(page, "#announcement", "Key WILL");
}, NO_ENGINE_YET);

onHost("a download that stays silent is given up", async (page, host) => {
  await holdEngine(page, host);
  await page.clock.fastForward(31_000);
  await shows(page, "#error", "the engine could not be downloaded");
}, NO_ENGINE_YET);

onHost("a model that comes too slowly for the search is waited for", async (page, host) => {
  let tries = 0;
  // The worker's own try is never answered.
  host.intercept = (path) => /^models\/de\/shal-\w+-0/.test(path) && (tries += 1) === 1;
  await solved(page, await GERMAN(), "BRUECKE");
  assert.deepEqual([tries, await lacksDownload(page)], [2, false]);
}, {
  hosting: {
    headers: { "cache-control": "no-store" },
    alter: (path, content) => (path.endsWith("sections.js") ? `${content}`.replace("20_000", "2_000") : content),
  },
});

const integrityOf = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;

/** Makes the host serve a release with another title, whose engine's pieces have other names. */
async function release(host) {
  const renamed = (content) => content.toString().replaceAll("engine/engine-", "engine/next-");
  const files = {
    "index.html": (await built("index.html")).toString().replace("<title>", "<title>New "),
    "scripts/manifest.js": renamed(await built("scripts/manifest.js")),
  };
  let worker = renamed(await built("service-worker.js")).replace('"hash":"', '"hash":"new');
  for (const [path, content] of Object.entries(files)) {
    worker = worker.replace(integrityOf(await built(path)), integrityOf(content));
  }
  host.alter = (path, content) => ({ ...files, "service-worker.js": worker })[path] ?? content;
  host.intercept = async (path, response) =>
    path?.startsWith("engine/next-") && response.end(await built(path.replace("next", "engine")));
}

onHost("a new release and an old tab leave each other's pieces alone", async (page, host) => {
  await readyForOffline(page);
  await release(host);
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    while (!registration.waiting) await new Promise((resolve) => setTimeout(resolve, 50));
  });
  host.close();
  await page.reload();
  await loadExample(page, "Paper 1");
  assert.deepEqual([await page.title(), await key(page)], ["keytwist workbench", "WILL"]);

  const context = page.context();
  let later = page;
  // The browser changes over a moment after the last old tab has closed.
  while (!(await later.title()).startsWith("New ")) {
    await later.close();
    later = await context.newPage();
    await later.goto(host.url);
  }
  await loadExample(later, "Paper 1");
  assert.equal(await key(later), "WILL");
  assert.ok(!(await keptAddresses(later)).some((url) => url.includes("engine/engine-")));
});

test("a build keeps the pieces of the release before it, and no older ones", async (t) => {
  const folder = await mkdtemp(join(tmpdir(), "keytwist-releases-"));
  t.after(() => rm(folder, { recursive: true }));
  const script = fileURLToPath(new URL("../site/build/carry-over.js", import.meta.url));
  const names = ["a", "b", "b", "c"];
  const held = [];
  for (const [index, name] of names.entries()) {
    const site = join(folder, String(index));
    for (const part of ["scripts", "models/en"]) await mkdir(join(site, part), { recursive: true });
    await writeFile(join(site, "scripts/manifest.js"), JSON.stringify({ url: `models/en/${name}.bin` }));
    await writeFile(join(site, `models/en/${name}.bin`), name);
    if (index > 0) execFileSync(process.execPath, [script, join(folder, String(index - 1)), site]);
    held.push([...new Set(names)].filter((each) => existsSync(join(site, `models/en/${each}.bin`))).join(""));
  }
  assert.deepEqual(held, ["a", "ab", "ab", "bc"]);
});

for (const [kind, status] of [["has no such file", 404], ["answers everything with its own page", 200]]) {
  onHost(`the site gives way to another project that ${kind}`, async (page, host) => {
    await readyForOffline(page);
    host.intercept = (path, response) =>
      response.writeHead(path === "" ? 200 : status, { "content-type": "text/html" }).end("<title>Another</title>");
    // A host that is slow to answer is noticed by the next visit.
    for (let visits = 0; visits < 3 && (await page.title()) !== "Another"; visits += 1) await page.reload();
    assert.equal(await page.title(), "Another");
    assert.equal(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length), 0);
  });
}

onHost("a host in trouble does not cost the visitor the site", async (page, host) => {
  await readyForOffline(page);
  host.intercept = (path, response) => response.writeHead(503).end();
  await page.reload();
  await loadExample(page, "Paper 1");
  assert.equal(await key(page), "WILL");
});

onHost("an address with a doubled slash searches, and keeps its link", async (page) => {
  await solved(page, ROMEO, "WILL");
  await page.waitForURL(/\d\/\/site\/#length/);
}, { hosting: { subPath: "//site/" } });

onHost("over plain HTTP it searches and copies, and says that it will not work offline", async (page) => {
  assert.equal(await page.evaluate(() => navigator.clipboard), undefined);
  await loadExample(page, "Paper 1");
  await shows(page, "#offline-status", "will not work offline");
  await press(page, "Copy key");
  await page.locator("#text").press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
  assert.equal(await page.locator("#text").inputValue(), "WILL");
}, { hosting: { name: INSECURE_HOST } });
