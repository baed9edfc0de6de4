// Changing the key's length, and taking the key to Decrypt.

import assert from "node:assert/strict";
import { key, loadExample, onPage, press, settled, shows } from "./harness.js";
import { ENGLISH } from "./samples.js";
import { chooseTask, encrypted, keyLetter, openOptions, openPicture, option, pasteAt, solve } from "./support.js";

const keyBecomes = (page, expected) => shows(page, "#announcement", `Key ${expected}, period ${expected.length}.`);

onPage("a pasted key keeps its own length", async (page) => {
  await solve(page, await encrypted(ENGLISH.slice(0, 300), { key: "ORCHARD" }));
  await pasteAt(page, 1, "ORCHARDS");
  await keyBecomes(page, "ORCHARDS");
  assert.equal(await key(page), "ORCHARDS");
  await shows(page, "#facts", "Period8");
  await pasteAt(page, 1, " red fox\n");
  await keyBecomes(page, "REDFOX");
  await pasteAt(page, 4, "WOODS");
  await keyBecomes(page, "REDWOODS");
  await pasteAt(page, 1, "...");
  await shows(page, "#error", "no key letters");
  for (let undone = 0; undone < 3; undone += 1) await press(page, "Undo");
  await shows(page, "#verdict", /^Solved$/);
  assert.equal(await key(page), "ORCHARD");
});

onPage("the key grows as it is typed, and shrinks to one letter but no further", async (page) => {
  await loadExample(page, "Paper 1");
  await keyLetter(page, 1).pressSequentially("willows");
  await keyBecomes(page, "WILLOWS");
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("y");
  await keyBecomes(page, "WILLOY");
  await keyLetter(page, 2).press("Delete");
  await keyBecomes(page, "WLLOY");
  await keyLetter(page, 2).press("Backspace");
  await page.keyboard.type("a");
  await keyBecomes(page, "WALOY");
  for (let removed = 0; removed < 5; removed += 1) await press(page, "Remove the key’s last letter");
  await shows(page, "#error", "at least one letter");
  assert.equal(await key(page), "W");
});

onPage("a key of a new length is solved at that length", async (page) => {
  await loadExample(page, "Paper 2");
  await openOptions(page);
  await option(page, "max_period").fill("7");
  await option(page, "cipher").selectOption("vigenere");
  await settled(page);
  if (await page.locator("#show-guess").isVisible()) await press(page, "Best guess");
  await pasteAt(page, 1, "FIREXXXX");
  await keyBecomes(page, "FIREXXXX");
  for (const place of [5, 6, 7, 8]) await press(page, `Lock key letter ${place}`);
  await press(page, "Solve the unlocked");
  await keyBecomes(page, "FIREBIRD");
});

onPage("Decrypt can start from the key as it was edited, and Break keeps its own options", async (page) => {
  await solve(page, await encrypted(ENGLISH.slice(0, 400), { key: "RCHARDO", key_advance: "all" }));
  await keyLetter(page, 1).press("p");
  await shows(page, "#verdict", "Edited by hand");
  const [edited, plaintext] = [await key(page), await page.locator("#plaintext").textContent()];
  await press(page, "Use in Decrypt");
  await shows(page, "#output-text", plaintext);
  assert.equal(await option(page, "key").inputValue(), edited);
  await page.reload();
  await shows(page, "#output-text", plaintext);
  await chooseTask(page, "Break");
  await shows(page, "#verdict", "Edited by hand");
  assert.equal(await page.locator("#settings-count").textContent(), "");
});

onPage("Decrypt gives the reading of each kind of example, and of a file", async (page) => {
  await press(page, "More examples");
  for (const name of ["Lighthouse", "Kryptos", "XOR", "Layers", "Poem"]) {
    await press(page, name);
    await settled(page);
    const plaintext = await page.locator("#plaintext").textContent();
    await press(page, "Use in Decrypt");
    await settled(page);
    assert.equal((await page.locator("#output-text").textContent()).trimEnd(), plaintext.trimEnd(), name);
    await chooseTask(page, "Break");
  }
  await openPicture(page);
  await shows(page, "#facts", "PNG image");
  await press(page, "Use in Decrypt");
  await shows(page, "#output-text", ".PNG");
  assert.equal(await option(page, "key_hex").inputValue(), "9f03e1");
});

onPage("Decrypt takes the letters left clear, and refuses a list that it cannot read", async (page) => {
  const flag = "picoCTF{v1g3n3r3_1s_n0t_s3cur3}";
  await solve(page, await encrypted(flag, { key: "PIZZA", clear: [{ first: 1, last: 7 }] }));
  await press(page, "Use in Decrypt");
  await shows(page, "#output-text", flag);
  await openOptions(page);
  await option(page, "clear").fill("1 to 7");
  await shows(page, "#error", "“Letters left clear” must be a list, such as 1-7");
});
