// Finishing an answer by hand: letters, bytes, pads and alphabets.

import assert from "node:assert/strict";
import {
  askServer, downloaded, everywhere, inBothBrowsers, key, loadExample, onPage, onServer, paste, press, settled, shows,
} from "./harness.js";
import { ENGLISH } from "./samples.js";
import { encrypted, follow, keyLetter, openOptions, option, pasteAt, solve } from "./support.js";

const PASSAGE = ENGLISH.slice(0, 400).trim();
const ALPHABET = "QWERTYUIOPASDFGHJKLZXCVBNM";
const PHONE = { viewport: { width: 360, height: 640 } };

const plaintext = (page) => page.locator("#plaintext").textContent();
const locks = (page) => page.locator("#key .locked").count();
const keyByte = (page, place) => page.getByRole("textbox", { name: new RegExp(`^Key byte ${place}(,|$)`) });

/** Types from the letter at `position`, counted from 1. */
async function correct(page, position, typed) {
  await page.locator("#plaintext span").nth(position - 1).click();
  await page.keyboard.type(typed);
  await settled(page);
}

onServer("solving the unlocked keeps the true reading, its language and its marks of doubt", async (page) => {
  await solve(page, "Md zjj'd nupk mcxl lf sqbh cdo wbve flj dtzw");
  await correct(page, 15, "so");
  await press(page, "Solve the unlocked");
  await settled(page);
  assert.equal(await plaintext(page), "We can't stay here so pack the bags and wait");
  await shows(page, "#facts", "English");
  assert.equal(await keyLetter(page, 17).getAttribute("aria-label"), "Key letter 17, doubtful");
  assert.deepEqual(await page.locator("#plaintext .doubtful").allTextContents(), ["p", "t"]);
});

onServer("a search that misses the reading on show does not replace it with a worse one", async (page) => {
  await loadExample(page, "Paper 1");
  await press(page, "Lock key letter 1");
  await page.route("**/api/crack*", async (route) => {
    const [text, options] = [await page.locator("#text").inputValue(), { cipher: "vigenere", key_pattern: "WXYZ" }];
    await route.continue({ postData: JSON.stringify({ text, options }) });
  }, { times: 1 });
  await press(page, "Solve the unlocked");
  await shows(page, "#remark", "No better reading was found");
  assert.equal(await key(page), "WILL");
});

inBothBrowsers("a correction passes over punctuation, and Backspace takes one back", async (page) => {
  const message = `Don't, ${PASSAGE}`;
  await solve(page, await encrypted(message, { key: "LIGHTHOUSE" }));
  await correct(page, 1, "Don't, ");
  assert.deepEqual([await plaintext(page), await locks(page)], [message, 4]);
  await page.keyboard.type("zz");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Backspace");
  await settled(page);
  assert.deepEqual([await plaintext(page), await locks(page)], [message, 4]);
  assert.equal(await page.locator("#position").inputValue(), "5");
  assert.ok(await page.locator("#error").isHidden());
});

onServer("a pasted key with question marks is a pattern", async (page) => {
  await loadExample(page, "Paper 2");
  await pasteAt(page, 1, "XXX");
  await pasteAt(page, 1, "FI??B??D");
  await settled(page);
  assert.deepEqual([await key(page), await locks(page)], ["FIREBIRD", 4]);
});

everywhere("bytes are edited as letters are", async (page) => {
  await press(page, "XOR");
  await keyByte(page, 1).press("b");
  await shows(page, "#plaintext", /^Neet m/);
  await correct(page, 1, "Meat");
  assert.deepEqual([await key(page), await locks(page)], ["anghor", 4]);
  await press(page, "In hex");
  assert.equal(await key(page), "616e67686f72");
  await keyByte(page, 3).pressSequentially("ff00");
  await settled(page);
  assert.equal(await key(page), "616eff006f72");
  for (const place of [3, 4]) await press(page, `Lock key byte ${place}`);
  await press(page, "Solve the unlocked");
  await shows(page, "#plaintext", "Meet me under the clock");
  assert.equal(await locks(page), 2);
});

const MESSAGES = ENGLISH.replaceAll("\n", " ").match(/\b\w.{29}/g).slice(0, 6);
const PAD = { cipher: "xor", key_hex: "9f03e1d2447ab8015ce6930f7d21ca58b36e04f9a7128dc03b65ee49d71a", layers: ["hex"] };

async function assertStacked(page, rows) {
  await correct(page, 20, "~");
  const places = await page.locator("#plaintext .current").evaluateAll(
    (all) => all.map((span) => [span.offsetLeft, span.offsetTop]),
  );
  assert.deepEqual([0, 1].map((axis) => new Set(places.map((place) => place[axis])).size), [1, rows]);
}

inBothBrowsers("lines under one pad stand under one another, and a correction in one shows in all", async (page) => {
  const lines = MESSAGES.map((message, index) => (index === 1 ? message : message.slice(0, 27 - index))).join("\n");
  const told = { cipher: "xor", layers: "hex", schedule: "restart-line", period: 30, language: "en", effort: "quick" };
  const text = await encrypted(lines, { ...PAD, schedule: told.schedule });
  await follow(page, new URLSearchParams({ ...told, text }));
  await page.locator("#answer").waitFor();
  if (await page.locator("#show-guess").isVisible()) await press(page, "Best guess");
  await correct(page, 28, MESSAGES[1]);
  assert.equal(await plaintext(page), lines);
  await assertStacked(page, MESSAGES.length);
}, PHONE);

onServer("so do lines that are each as long as the pad", async (page) => {
  await solve(page, await encrypted(MESSAGES.join("\n"), { ...PAD, schedule: "restart-line" }));
  await assertStacked(page, MESSAGES.length);
});

onServer("several files are solved together, as the lines of one text", async (page) => {
  const pad = Buffer.from(PAD.key_hex, "hex");
  await page.locator("#file").setInputFiles(MESSAGES.map((message, index) => ({
    name: `${index}.bin`, mimeType: "text/plain", buffer: Buffer.from(message).map((byte, at) => byte ^ pad[at]),
  })));
  await shows(page, "#facts", "starts again on each line");
  await correct(page, 1, MESSAGES[0]);
  assert.equal(await plaintext(page), MESSAGES.join("\n"));
});

inBothBrowsers("in a substitution, typing a letter swaps two, and both alphabets are shown", async (page) => {
  const text = await encrypted(PASSAGE, { cipher: "substitution", key: ALPHABET });
  await follow(page, new URLSearchParams({ cipher: "substitution", language: "en", text }));
  await page.locator("#plaintext span").first().waitFor();
  const [found, first] = [await plaintext(page), PASSAGE[0].toLowerCase()];
  const under = (plain) => page.locator("#alphabet-rows .letters", { hasText: new RegExp(`^${plain}`) }).textContent();
  await correct(page, 1, "o");
  const partners = { [first]: "o", o: first };
  assert.equal((await plaintext(page)).toLowerCase(), found.toLowerCase().replace(/./gs, (c) => partners[c] ?? c));
  assert.equal(await under("O"), `O${text[0]}`);
  await page.keyboard.press("Backspace");
  await settled(page);
  assert.equal(await plaintext(page), found);
});

onPage("in a keyed alphabet, one right letter mends two that had changed places", async (page) => {
  const text = await encrypted(ENGLISH, { cipher: "quagmire3", key: "STORM", alphabet_key: "WEATHR" });
  await follow(page, new URLSearchParams({ cipher: "quagmire3", alphabet_key: "WEATHRBCDFGIKJLMNOPQSUVXYZ", text }));
  await page.locator("#plaintext span").first().waitFor();
  const [read, right] = [await plaintext(page), ENGLISH].map((each) => each.match(/[a-z]/gi));
  const wrong = right.findIndex((letter, at) => letter !== read[at]);
  await page.getByLabel("by changing").selectOption("swap");
  await correct(page, wrong + 1, right[wrong]);
  assert.equal(await plaintext(page), ENGLISH);
  await press(page, "Use in Decrypt");
  await shows(page, "#output-text", ENGLISH.slice(0, 300));
});

onServer("a text under a layer is edited too", async (page) => {
  await solve(page, await encrypted(PASSAGE, { key: "LANTERN", layers: ["base64"] }));
  await keyLetter(page, 2).pressSequentially("xx");
  await shows(page, "#announcement", "LXXTERN");
  await correct(page, 1, PASSAGE.slice(0, 2));
  await press(page, "Lock key letter 3");
  await press(page, "Solve the unlocked");
  await shows(page, "#announcement", "Solved. Key LANTERN");
  assert.equal(await plaintext(page), PASSAGE);
});

onPage("a file's CRLF is saved, even after its text is mended", async (page) => {
  const message = PASSAGE.replace(/(.{50,}?) /g, "$1\r\n");
  const buffer = Buffer.from(await encrypted(message, { key: "LANTERN" }));
  await page.locator("#file").setInputFiles({ name: "letter.txt", mimeType: "text/plain", buffer });
  await shows(page, "#announcement", "Key LANTERN");
  assert.equal(await downloaded(page, "Save as a file"), message);
  await page.locator("#text").press("ControlOrMeta+End");
  await page.keyboard.type("!");
  await settled(page);
  assert.equal(await downloaded(page, "Save as a file"), `${message}!`);
});

/** Solves a text, with more fields in its answer than the search gave. */
async function solveWith(page, text, fields) {
  const report = await askServer("crack", { text });
  Object.assign(report.candidates[0], fields);
  await page.route("**/api/crack*", (route) => route.fulfill({ json: report }));
  await solve(page, text);
}

onServer("doubtful bytes are marked in the plaintext until their key byte is locked", async (page) => {
  const text = await encrypted(`Café: ${PASSAGE.slice(0, 60)}`, { cipher: "xor", key: "anchor", layers: ["hex"] });
  await solveWith(page, text, { doubtful: [], doubtful_letters: [2, 5], exact: 0.5 });
  const marked = () => page.locator("#plaintext .doubtful").allTextContents();
  assert.deepEqual(await marked(), ["a", ":"]);
  await press(page, "Lock key byte 6");
  await settled(page);
  assert.deepEqual(await marked(), ["a"]);
});

onServer("what the search verified is shown, until the key is changed", async (page) => {
  await solveWith(page, await encrypted(PASSAGE, { key: "LANTERN" }), { verified: "the checksums of PNG" });
  await shows(page, "#facts", "Verified bythe checksums of PNG");
  await keyLetter(page, 1).press("x");
  await shows(page, "#verdict", "Edited by hand");
  assert.doesNotMatch(await page.locator("#facts").textContent(), /Verified/);
});

const isInView = (page, selector) => page.locator(selector).evaluate((element) => {
  const { top, bottom } = element.getBoundingClientRect();
  return top >= 0 && bottom > top && bottom <= innerHeight;
});

inBothBrowsers("on a phone, the answer and each message come into view, and nothing widens the page", async (page) => {
  const buffer = Buffer.from(await encrypted(ENGLISH, { key: "LANTERN" }));
  await page.locator("#file").setInputFiles({ name: `${"long".repeat(40)}.txt`, mimeType: "text/plain", buffer });
  await shows(page, "#verdict", "Solved");
  await settled(page);
  assert.ok(await isInView(page, "#key"));
  assert.ok(await page.locator("html").evaluate((root) => root.scrollWidth <= root.clientWidth));

  await page.locator("#wanted").evaluate((field) => field.scrollIntoView({ block: "center" }));
  await page.locator("#wanted").pressSequentially("я");
  await shows(page, "#error", "not in the alphabet");
  assert.ok(await isInView(page, "#error"));

  await openOptions(page);
  await option(page, "period").fill("2.5");
  await shows(page, "#error", "whole number");
  assert.ok(await isInView(page, "#error"));
  await option(page, "period").fill("");
  await paste(page, "12345");
  await shows(page, "#error", "no letters");
  assert.ok(await isInView(page, "#error"));
}, PHONE);
