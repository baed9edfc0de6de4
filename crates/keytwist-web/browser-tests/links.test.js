// Links, and reloading. The links of release da2329a are at the end; 5edb43a wrote none.

import assert from "node:assert/strict";
import {
  clipboard, everywhere, exampleText, key, loadExample, onPage, paste, press, settled, shows,
} from "./harness.js";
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
  await shows(tab, "#facts", "PNG image");
  assert.equal(await key(tab), "9f03e1");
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

everywhere("a reload keeps the text, the options, the edits and their undoing", async (page) => {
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
  await shows(page, "#announcement", "Key WALK,");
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

// Links as release da2329a wrote them, with every setting of each task. Add to these, but change nothing.

const SHARED_SETTINGS = "alphabet=A-MN-Z_&alphabet_key=KRYPTOS&layers=base64%2C+hex&inner_layers=backwards" +
  "&schedule=restart-letter&restart_after=E&only=small&key_advance=all&accents=enciphered&colour_codes=skipped" +
  "&unreadable=%3F&plain_alphabet=SENATOR&cipher_alphabet=PORTAL&indicator_under=A&progression=-2&porta_table=reversed";
const SEARCH_SETTINGS = "cribs=harbour%0Adear+sir%401&cipher=quagmire4&language=de&period=5&key_pattern=LE%3F%3FN" +
  `&min_period=2&max_period=9&wordlist=lemon%0Amelon&${SHARED_SETTINGS}`;
const KEYED_SETTINGS = `key=LEMON&cipher=beaufort&key_hex=9f03&${SHARED_SETTINGS}` +
  "&clear=1-2%2C+5-6&slips=4%3A1%2C+9%3A-1&first_line=1&first_column=2&last_line=3";
const RELEASED_LINKS = [
  ["Break", "length=16", SEARCH_SETTINGS],
  ["Encrypt", "length=16&mode=encrypt", KEYED_SETTINGS],
  ["Decrypt", "length=16&mode=decrypt", KEYED_SETTINGS],
];

const SHARED_CHOICES = {
  cipher: "vigenere beaufort variant gronsfeld porta autokey progressive quagmire1 quagmire2 quagmire3 quagmire4 " +
    "xor add running substitution polyalphabetic",
  schedule: "repeating plaintext-autokey ciphertext-autokey restart-line restart-word restart-letter word-step",
  only: "small capitals",
  key_advance: "letters all",
  accents: "clear enciphered",
  colour_codes: "counted skipped",
  porta_table: "aca reversed",
};
const RELEASED_CHOICES = [
  ["length=0", { ...SHARED_CHOICES, language: "en de fr es it pt nl sv pl la ru cs hu el tr fi da no uk ro" }],
  ["length=0&mode=decrypt", SHARED_CHOICES],
];

/** The options must be open. */
async function assertSettings(page, settings) {
  assert.ok(await page.locator("#link-fault").isHidden(), settings);
  for (const [name, value] of new URLSearchParams(settings)) {
    assert.equal(await option(page, name).inputValue(), value, name);
  }
}

for (const [task, start, settings] of RELEASED_LINKS) {
  onPage(`a released link to ${task} opens with its text and every setting`, async (page) => {
    const fragment = `#${start}&${settings}&text=Lxfopv+%26+%C3%A9%0A%2B+%F0%9F%98%80%2e`;
    const tab = await inNewTab(page, new URL(fragment, page.url()).href);
    await tab.locator("#copy-link").waitFor();
    assert.ok(await tab.getByRole("radio", { name: task }).isChecked());
    assert.equal(await text(tab), "Lxfopv & é\n+ 😀.");
    await openOptions(tab);
    await assertSettings(tab, settings);
  });
}

onPage("a released link opens with any choice from a list", async (page) => {
  await openOptions(page);
  for (const [start, choices] of RELEASED_CHOICES) {
    const lists = Object.entries(choices).map(([name, values]) => [name, values.split(" ")]);
    for (let at = 0; lists.some(([, values]) => at < values.length); at++) {
      const chosen = lists.filter(([, values]) => at < values.length).map(([name, values]) => `${name}=${values[at]}`);
      await page.evaluate((fragment) => new Promise((resolve) => {
        addEventListener("hashchange", () => resolve(), { once: true });
        location.hash = fragment;
      }), `${start}&${chosen.join("&")}&text=`);
      await assertSettings(page, chosen.join("&"));
    }
  }
});

onPage("a released link to a file opens with its bytes", async (page) => {
  const tab = await inNewTab(page, new URL("#length=11&bytes=AP_-----AYA", page.url()).href);
  await shows(tab, "#file-bytes", "00 ff fe fb ef be 01 80");
  assert.ok(await tab.locator("#link-fault").isHidden());
});
