// Texts and settings out of the usual.

import assert from "node:assert/strict";
import { downloaded, key, loadExample, onPage, paste, press, settled, shows } from "./harness.js";
import { ENGLISH } from "./samples.js";
import { drawn, encrypted, randomLetters, solve } from "./support.js";

onPage("a number that is not whole is refused under its label", async (page) => {
  await loadExample(page, "Paper 1");
  await page.getByLabel("Trial period").fill("2.5");
  await shows(page, "#columns-summary", "“Trial period” must be a whole number, 1 or more");
  await page.getByText("Options and cribs").click();
  const period = page.locator('[name="period"]');
  for (const [typed, fault] of [["2.5", "must be a whole number"], ["1e30", "is too large"], ["-3", "must be"]]) {
    await period.fill(typed);
    await shows(page, "#error", `“Period” ${fault}`);
  }
  await period.fill("4");
  await shows(page, "#verdict", /^Solved$/);
});

onPage("a text that starts part-way into its key is said to", async (page) => {
  await solve(page, await encrypted(ENGLISH.slice(0, 400), { key: "RCHARDO" }));
  assert.equal(await key(page), "ORCHARD");
  await shows(page, "#facts", "Part-way into the key, at its letter 2");
  assert.doesNotMatch(await page.locator("#facts").textContent(), /slips/);
});

onPage("enciphered accents and skipped colour codes reach the columns and a second search", async (page) => {
  const scheme = { key: "LANTERN", accents: "enciphered", colour_codes: "skipped" };
  const plain = ENGLISH.slice(0, 500).replaceAll("he ", "hé ").replaceAll(", ", ", \x1B[31m");
  await solve(page, await encrypted(plain, scheme));
  await shows(page, "#facts", /AccentsTheir letters are enciphered.*Colour codesSkipped/);
  const letters = plain.replaceAll("\x1B[31m", "").match(/\p{L}/gu).length;
  assert.equal((await page.locator("#column-text tbody").textContent()).length, letters);
  await page.locator("#key input").first().press("L");
  await settled(page);
  await press(page, "Solve the unlocked");
  await settled(page);
  const [best] = JSON.parse(await downloaded(page, "Download JSON")).candidates;
  assert.deepEqual([best.key, best.accents, best.colour_codes], Object.values(scheme));
});

onPage("a key of 120 letters is charted", async (page) => {
  const words = ENGLISH.trim().split(" ");
  const plain = drawn(700, words.length - 1).map((at) => words[at]).join(" ");
  const long = randomLetters(120);
  await solve(page, await encrypted(plain, { key: long }));
  await shows(page, "#evidence-answer", "All told, period 120");
  const last = page.locator('[data-method="shifts"] .target').last();
  assert.equal(await last.getAttribute("data-period"), "120");
  assert.ok(Number(await last.getAttribute("x")) < 280);
  await shows(page, "#columns-summary", "T(120)");
});

onPage("a flag's clear prefix stays clear through corrections and a second search", async (page) => {
  const flag = "picoCTF{v1g3n3r3_1s_n0t_s3cur3}";
  await paste(page, await encrypted(flag, { key: "PIZZA", clear: [{ first: 1, last: 7 }] }));
  await shows(page, "#facts", "Letters left clear1 to 7");
  await page.locator("#column-text").waitFor();
  await settled(page);
  assert.equal(await page.locator("#inexact").isVisible(), false);
  assert.equal((await page.locator("#column-text tbody").textContent()).length, 11);
  await page.locator("#plaintext span").first().click();
  await page.keyboard.type("w");
  await shows(page, "#plaintext", "picoCTF{w1g3n3r3_1s_o0t_s3cus3}");
  await page.locator("#key input").first().press("P");
  await shows(page, "#plaintext", flag);
  await press(page, "Solve the unlocked");
  await settled(page);
  const [best] = JSON.parse(await downloaded(page, "Download JSON")).candidates;
  assert.deepEqual([best.plaintext, best.clear], [flag, [{ first: 1, last: 7 }]]);
});

onPage("letters that may be wrong are marked until their key letter is locked", async (page) => {
  await loadExample(page, "Too short");
  await shows(page, "#inexact", /^The underlined letters may be wrong. The chance that all are right is \d/);
  const marked = () => page.locator("#plaintext span").evaluateAll(
    (all) => all.flatMap((span, index) => (span.classList.contains("doubtful") ? [index + 1] : [])),
  );
  const [best] = JSON.parse(await downloaded(page, "Download JSON")).candidates;
  const before = await marked();
  assert.deepEqual(best.doubtful_letters.filter((place) => !before.includes(place)), []);
  const column = (best.doubtful_letters[0] - 1) % best.period;
  await page.locator("#key button").nth(column).click();
  await page.locator("#key .locked").waitFor();
  assert.deepEqual(await marked(), before.filter((place) => (place - 1) % best.period !== column));
});

onPage("a transposition is named with its keyword, and goes to Decrypt", async (page) => {
  const message = "Bring the lantern and wait for me behind the north gate until the moon is down";
  await solve(page, await encrypted(message, { transposition: "columns:CARGO:all" }));
  await shows(page, "#facts", "Transpositioncolumns:2,1,5,3,4:allIts keyword");
  await shows(page, "#plaintext", message);
  await press(page, "Use in Decrypt");
  await shows(page, "#output-text", message);
});
