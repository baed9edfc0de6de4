// A text that is not solved, and a period too long for the usual view of columns.

import assert from "node:assert/strict";
import { key, loadExample, onPage, press, settled, shows } from "./harness.js";
import { ENGLISH } from "./samples.js";
import { chooseTask, encrypted, follow, keyLetter, option, randomLetters, solve } from "./support.js";

const NOISE = randomLetters(120);

onPage("an unsolved text leads with what is known and what to try", async (page) => {
  await solve(page, NOISE);
  await shows(page, "#verdict", "Not solved");
  await shows(page, "#known", "Letters120PeriodNone stands outLetter countsAbout as flat as chance");
  await shows(page, "#notes", "would help");
  for (const guessed of ["#plaintext", "#key", "#facts"]) assert.ok(await page.locator(guessed).isHidden(), guessed);
  assert.doesNotMatch(await page.locator("#announcement").textContent(), /Key [A-Z]+,/);
  await press(page, "Give a crib");
  assert.equal(await page.locator('[name="cribs"]:focus').count(), 1);
  await chooseTask(page, "Decrypt");
  assert.equal(await option(page, "key").inputValue(), "");
});

onPage("no curve is measured against a period that is noise", async (page) => {
  await solve(page, NOISE);
  await shows(page, "#evidence-answer", "No period stands out");
  assert.doesNotMatch(await page.locator("#charts").textContent(), /a divisor|a multiple/);
  assert.equal(await page.locator("#charts :is(.agrees, .differs)").count(), 0);
});

onPage("the guess is a click away, with every key letter in doubt", async (page) => {
  await solve(page, NOISE);
  await press(page, "Best guess");
  await shows(page, "#caution", "words here prove nothing");
  assert.equal(await page.locator("#key .doubtful").count(), (await key(page)).length);
  assert.ok(await page.locator("#words").isHidden());
  await keyLetter(page, 1).press((await key(page))[0] === "A" ? "b" : "a");
  await shows(page, "#verdict", "Edited by hand");
  assert.ok(await page.locator("#plaintext").isVisible());
  await loadExample(page, "Paper 1");
  await shows(page, "#facts", "Period4");
  assert.ok(await page.locator("#known").isHidden());
});

onPage("a period that the text shows is given, though no key reads it", async (page) => {
  const alphabets = "QWERTYUIOPASDFGHJKLZXCVBNM MNBVCXZLKJHGFDSAPOIUYTREWQ PLOKMIJNUHBYGVTFCRDXESZWAQ";
  const ciphertext = await encrypted(ENGLISH, { cipher: "polyalphabetic", key: alphabets });
  await follow(page, new URLSearchParams({ cipher: "vigenere", language: "en", text: ciphertext }));
  await shows(page, "#known", /Period3 \(confidence/);
  await shows(page, "#columns-summary", "T(3)");
});

onPage("a search that finds no key at all has no guess to offer", async (page) => {
  await follow(page, `cipher=running&key_pattern=A???&text=${NOISE}`);
  await shows(page, "#verdict", "Not solved");
  assert.ok((await page.locator("#show-guess").isHidden()) && (await page.locator("#key").isHidden()));
});

for (const width of [1280, 340]) {
  onPage(`a long period's columns all fit in ${width} pixels, above small charts`, async (page) => {
    await solve(page, await encrypted(ENGLISH, { key: randomLetters(41) }));
    await shows(page, "#columns-summary", "T(41)");
    assert.equal(await page.locator("#column-text th").count(), 41);
    for (const id of ["#column-text", "#frequencies", "html"]) {
      assert.ok(await page.locator(id).evaluate((view) => view.scrollWidth <= view.clientWidth), id);
    }
    assert.ok((await page.locator("#frequencies figure").last().boundingBox()).height < 70);
    await page.getByLabel("Trial period").fill("90");
    await shows(page, "#columns-summary", "each scores 100 whatever the text");
    await settled(page);
    assert.ok(await page.locator("#frequencies").isHidden());
  }, { viewport: { width, height: 800 } });
}
