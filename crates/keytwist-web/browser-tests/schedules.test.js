// Keys that do not simply repeat, and texts that are partly enciphered.

import assert from "node:assert/strict";
import { key, loadExample, onPage, press, settled, shows } from "./harness.js";
import { ENGLISH } from "./samples.js";
import { encrypted, follow, keyLetter, openOptions, option, solve } from "./support.js";

const LINES = ENGLISH.slice(0, 600).replace(/(.{40,}?) /g, "$1\n").trim();
const SHOUTED = LINES.replace(/\b[a-z]{4,}\b/g, (word) => word.toUpperCase());

const plaintext = (page) => page.locator("#plaintext").textContent();
const columnLetters = async (page) => (await page.locator("#column-text td").allTextContents()).join("").length;

const CASES = [
  [{ cipher: "beaufort", schedule: "plaintext-autokey" }, "followed by the plaintext"],
  [{ schedule: "ciphertext-autokey" }, "followed by the ciphertext"],
  [{ schedule: "restart-line" }, "starts again on each line"],
  [{ schedule: "restart-word" }, "starts again at each word"],
  [{ schedule: "restart-letter", restart_after: "E" }, "after one plain letter"],
  [{ schedule: "word-step" }, "Each word has one key letter"],
  [{ only: "small" }, "Only the small letters"],
  [{ only: "capitals" }, "Only the words in capitals", SHOUTED],
];

for (const [fields, fact, plain = LINES] of CASES) {
  onPage(`${fields.schedule ?? `only ${fields.only}`} is told, charted, edited and decrypted`, async (page) => {
    const ciphertext = await encrypted(plain, { key: "MAPLE", ...fields });
    await openOptions(page);
    for (const [name, value] of Object.entries(fields)) {
      await (name === "restart_after" ? option(page, name).fill(value) : option(page, name).selectOption(value));
    }
    await solve(page, ciphertext);
    await shows(page, "#facts", fact);
    await shows(page, "#evidence-answer", "All told, period 5");
    assert.deepEqual([await key(page), await plaintext(page)], ["MAPLE", plain]);

    await keyLetter(page, 1).press("x");
    await shows(page, "#announcement", "XAPLE");
    assert.notEqual(await plaintext(page), plain);
    const first = page.locator("#plaintext span").first();
    const at = await first.evaluate((span) => span.previousSibling?.textContent.length ?? 0);
    await first.click();
    await page.keyboard.type(plain[at]);
    await shows(page, "#announcement", "MAPLE");
    await keyLetter(page, 2).press("x");
    await press(page, "Lock key letter 2");
    await press(page, "Solve the unlocked");
    await settled(page);
    assert.deepEqual([await key(page), await plaintext(page)], ["MAPLE", plain]);

    await press(page, "Use in Decrypt");
    await shows(page, "#output-text", plain);
  });
}

onPage("the columns follow a key that starts again, though nobody named it", async (page) => {
  await press(page, "More examples");
  await loadExample(page, "Poem");
  await shows(page, "#evidence-note", "The key starts again on each line");
  const lines = (await page.locator("#text").inputValue()).toUpperCase().split("\n");
  const underFirst = lines.flatMap((line) => (line.match(/[A-Z]/g) ?? []).filter((_, at) => at % 6 === 0));
  const shown = await page.locator("#column-text td:first-child").allTextContents();
  assert.equal(shown.join(""), underFirst.join(""));
  assert.equal(await columnLetters(page), lines.join("").match(/[A-Z]/g).length);
});

onPage("where there is no key to edit, the page says so", async (page) => {
  await solve(page, await encrypted(LINES, { key: "MAPLE", schedule: "ciphertext-autokey" }));
  await shows(page, "#key-help", "the rest have no key to edit");
  assert.equal(await page.locator("#plaintext span").count(), (await key(page)).length);
  await follow(page, new URLSearchParams({ text: await encrypted(LINES, { key: "MAPLE", inner_layers: ["base64"] }) }));
  await shows(page, "#fixed-key", "cannot be edited here");
  assert.ok(await page.locator("#correction").isHidden());
});

onPage("a running key is named, has no period, and shows two texts that can be edited", async (page) => {
  const text = await encrypted(ENGLISH.slice(0, 150), { cipher: "running", key: ENGLISH.slice(400) });
  await follow(page, new URLSearchParams({ cipher: "running", language: "en", text }));
  await shows(page, "#evidence-note", "A running key has no period");
  await settled(page);
  if (await page.locator("#show-guess").isVisible()) await press(page, "Best guess");
  await shows(page, "#facts", "PeriodNoneCipherRunning key");
  await page.locator("#plaintext span").first().click();
  await page.keyboard.type("Quiz");
  await shows(page, "#plaintext", /^Qui z/);
  await settled(page);
  await press(page, "Solve the unlocked");
  await settled(page);
  await shows(page, "#plaintext", /^Qui z/);
  assert.equal(await page.locator("#key .locked").count(), 4);
});
