// Links, and reloading.

import assert from "node:assert/strict";
import { clipboard, exampleText, key, loadExample, onPage, paste, press, settled, shows } from "./harness.js";
import { ENGLISH } from "./samples.js";
import { chooseTask, follow, keyLetter, openOptions, openPicture, option } from "./support.js";

const ROMEO = await exampleText("romeo");

async function copiedLink(page) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await press(page, "Copy link");
  await page.getByRole("button", { name: "Copied" }).waitFor();
  return clipboard(page);
}

/** A new tab has none of the first one's storage. */
async function inNewTab(page, link) {
  const tab = await page.context().newPage();
  await tab.goto(link);
  return tab;
}

const text = (page) => page.locator("#text").inputValue();

onPage("a link holds the text and the options, in its fragment alone", async (page) => {
  const home = page.url();
  const odd = `${ROMEO}& + % # = 😀 <b>.`;
  await paste(page, odd);
  await openOptions(page);
  await option(page, "cribs").fill("households\ndignity");
  await option(page, "cipher").selectOption("variant");
  const link = await copiedLink(page);
  assert.equal(link.split("#")[0], home);
  assert.doesNotMatch(link, /\.$/);
  await page.waitForURL(link);

  const tab = await inNewTab(page, link);
  await shows(tab, "#facts", "Variant Beaufort");
  assert.equal(await text(tab), odd);
  await openOptions(tab);
  assert.equal(await option(tab, "cribs").inputValue(), "households\ndignity");
});

onPage("a link holds a file's bytes", async (page) => {
  await openPicture(page);
  await shows(page, "#facts", "PNG image");
  const tab = await inNewTab(page, await copiedLink(page));
  await shows(tab, "#key-hex", "9f 03 e1");
  assert.equal(await tab.locator("#file-bytes").textContent(), await page.locator("#file-bytes").textContent());
});

onPage("a link to a puzzle does not hold the key that made it", async (page) => {
  await follow(page, "mode=encrypt&key=lemon&text=Attack+at+dawn");
  await shows(page, "#output-text", "Lxfopv ef rnhr");
  await press(page, "Now break it");
  assert.equal(new URL(await copiedLink(page)).hash, "#length=14&text=Lxfopv+ef+rnhr");
});

onPage("a damaged link says what is wrong, and leaves the work alone", async (page) => {
  await loadExample(page, "Paper 1");
  await keyLetter(page, 2).press("a");
  await shows(page, "#announcement", "WALL");
  const faults = {
    "length=40&text=Lxfopv": "it was cut short",
    "length=40&per": "it was cut short",
    "text=Lxf%E2%8": "garbled",
    "bytes=!!": "its bytes cannot be read",
    "mode=dance&text=Lxfopv": "no task",
    "cipher=enigma&text=Lxfopv": "“cipher” cannot be used",
    "period=many&text=Lxfopv": "“period” cannot be used",
    "<hr>=1": "“<hr>” cannot be used",
  };
  for (const [fragment, fault] of Object.entries(faults)) {
    await follow(page, fragment);
    await shows(page, "#link-fault", fault);
    assert.deepEqual([await text(page), await key(page)], [ROMEO, "WALL"]);
  }
  await loadExample(page, "Paper 2");
  assert.ok(await page.locator("#link-fault").isHidden());
});

onPage("on an empty page, what is left of a damaged link is shown", async (page) => {
  await paste(page, ROMEO);
  const cut = (await copiedLink(page)).slice(0, -60);
  const tab = await inNewTab(page, cut);
  await shows(tab, "#announcement", "Key WILL");
  await shows(tab, "#link-fault", "it was cut short. What could be read of it is below.");
  assert.equal(tab.url(), cut);
});

onPage("a text too long for a link says so, and outlasts a reload", async (page) => {
  const long = `${ENGLISH}\n`.repeat(80);
  await chooseTask(page, "Encrypt");
  await paste(page, long);
  await option(page, "key").fill("lemon");
  await press(page, "Copy link");
  await shows(page, "#link-fault", "at most 64,000 characters");
  await page.reload();
  await page.locator("#output-text").waitFor();
  assert.deepEqual([await text(page), await option(page, "key").inputValue()], [long, "lemon"]);
});

onPage("a reload keeps the text, the options, the edits and their undoing", async (page) => {
  await loadExample(page, "Paper 1");
  await openOptions(page);
  await option(page, "max_period").fill("9");
  await settled(page);
  await keyLetter(page, 2).pressSequentially("alks");
  await shows(page, "#announcement", "WALKS");
  for (const time of ["first", "second"]) {
    await page.reload();
    await shows(page, "#announcement", "WALKS");
    assert.equal(await page.locator("#key .locked").count(), 4, `the ${time} time`);
  }
  await shows(page, "#settings-count", "1 set");
  await shows(page, "#credit", "Example 1");
  await press(page, "Undo");
  assert.equal(await key(page), "WALK");
});

onPage("a reload keeps a file, and the last keystroke", async (page) => {
  await openPicture(page);
  await shows(page, "#facts", "PNG image");
  await page.reload();
  await shows(page, "#facts", "PNG image");
  await shows(page, "#file-note", "Opened secret");
  await page.locator("#text").pressSequentially("Lxfopv");
  await page.reload();
  await page.locator("#copy-link").waitFor();
  assert.equal(await text(page), "Lxfopv");
});

onPage("without storage, a reload still has the address", async (page) => {
  await page.addInitScript(() => Object.defineProperty(window, "sessionStorage", {
    get() {
      throw new DOMException("forbidden", "SecurityError");
    },
  }));
  await page.reload();
  await loadExample(page, "Paper 1");
  await page.waitForURL(/text=PEZSK/);
  await page.reload();
  await shows(page, "#announcement", "Key WILL");
});
