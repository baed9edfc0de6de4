// No step loses work: each task keeps its own, and whatever replaces it can be undone.

import assert from "node:assert/strict";
import { exampleText, inBothBrowsers, key, loadExample, onServer, paste, press, settled, shows } from "./harness.js";
import { ENGLISH } from "./samples.js";
import { chooseTask, encrypted, follow, keyLetter, openOptions, openPicture, option, solve } from "./support.js";

const ROMEO = await exampleText("romeo");
const PASSAGE = ENGLISH.slice(0, 400);

const text = (page) => page.locator("#text").inputValue();
const locks = (page) => page.locator("#key .locked").count();

async function editRomeo(page) {
  await loadExample(page, "Paper 1");
  await keyLetter(page, 2).press("a");
  await shows(page, "#announcement", "Key WALL");
}

async function encrypt(page, message, keyword) {
  await chooseTask(page, "Encrypt");
  await paste(page, message);
  await option(page, "key").fill(keyword);
  await settled(page);
}

inBothBrowsers("edits and their undoing outlast a visit to the other tasks", async (page) => {
  await editRomeo(page);
  await encrypt(page, "Attack at dawn", "lemon");
  await chooseTask(page, "Decrypt");
  assert.deepEqual([await text(page), await option(page, "key").inputValue()], ["", ""]);
  await chooseTask(page, "Break");
  assert.deepEqual([await text(page), await key(page), await locks(page)], [ROMEO, "WALL", 1]);
  await press(page, "Undo");
  assert.equal(await key(page), "WILL");
  await chooseTask(page, "Encrypt");
  await shows(page, "#output-text", "Lxfopv ef rnhr");
});

inBothBrowsers("an example, a file, a paste and Clear options are undone by Undo and by Back", async (page) => {
  await editRomeo(page);
  await openOptions(page);
  await option(page, "cribs").fill("households");
  await settled(page);
  const replacements = [
    () => press(page, "Lighthouse"),
    () => openPicture(page).then(() => shows(page, "#file-note", "Opened secret")),
    () => paste(page, "Lxfopv ef rnhr"),
    () => press(page, "Clear options"),
  ];
  const work = async () => [await text(page), await option(page, "cribs").inputValue(), await key(page)];
  for (const replace of replacements) {
    for (const goBack of [() => press(page, "Undo the last change"), () => page.goBack()]) {
      await replace();
      await page.waitForFunction((romeo) => document.forms[0].cribs.value === "" || window.text.value !== romeo, ROMEO);
      await goBack();
      await settled(page);
      assert.deepEqual(await work(), [ROMEO, "households", "WALL"], `${replace}, then ${goBack}`);
    }
  }
});

onServer("what was undone can be done again, even after a reload", async (page) => {
  await editRomeo(page);
  await loadExample(page, "Lighthouse");
  await press(page, "Undo the last change");
  await page.reload();
  await shows(page, "#announcement", "Key WALL");
  await press(page, "Redo");
  await shows(page, "#announcement", "Key LANTERN");
});

inBothBrowsers("edits and locks outlast a changed option, and a space typed in the text", async (page) => {
  await editRomeo(page);
  await openOptions(page);
  for (const change of [() => option(page, "max_period").fill("9"), () => page.locator("#text").press("Space")]) {
    await change();
    await settled(page);
    assert.deepEqual([await key(page), await locks(page)], ["WALL", 1]);
    await shows(page, "#verdict", "Edited by hand");
  }
});

onServer("edits that do not suit a new answer are put aside, and can be called back", async (page) => {
  await editRomeo(page);
  await openOptions(page);
  await option(page, "cipher").selectOption("variant");
  await shows(page, "#facts", "Variant Beaufort");
  assert.equal(await locks(page), 0);
  await press(page, "Show my edits");
  await shows(page, "#facts", "CipherVigenère");
  assert.deepEqual([await key(page), await locks(page)], ["WALL", 1]);
  assert.equal(await page.locator("#confidence").textContent(), "");
});

onServer("a slip, a schedule or a layer that was found never reaches Encrypt", async (page) => {
  const found = [{ slips: [{ position: 150, shift: 1 }] }, { schedule: "restart-word" }, { layers: ["base64"] }];
  for (const fields of found) {
    await chooseTask(page, "Break");
    await solve(page, await encrypted(PASSAGE, { key: "LANTERN", ...fields }));
    await press(page, "Use in Decrypt");
    await shows(page, "#output-text", PASSAGE.slice(-60));
    await encrypt(page, PASSAGE, "lemon");
    assert.equal(await page.locator("#output-text").textContent(), await encrypted(PASSAGE, { key: "lemon" }));
  }
});

onServer("a slip goes with its text under Decrypt, and the key stays", async (page) => {
  await solve(page, await encrypted(PASSAGE, { key: "LANTERN", slips: [{ position: 150, shift: 1 }] }));
  await press(page, "Use in Decrypt");
  await paste(page, await encrypted(ENGLISH.slice(400, 800), { key: "LANTERN" }));
  await shows(page, "#output-text", ENGLISH.slice(400, 800));
});

onServer("a key typed under Decrypt outlasts a visit to Break", async (page) => {
  await follow(page, "mode=decrypt&key=lemon&text=Lxfopv+ef+rnhr");
  await chooseTask(page, "Break");
  await loadExample(page, "Paper 1");
  await chooseTask(page, "Decrypt");
  await shows(page, "#output-text", "Attack at dawn");
  assert.equal(await option(page, "key").inputValue(), "lemon");
});

onServer("Encrypt's layer stays out of Break, and its ciphertext goes to Decrypt on request", async (page) => {
  await follow(page, "mode=encrypt&key=lemon&layers=hex&text=Attack+at+dawn");
  await shows(page, "#output-text", /^4c78/);
  await press(page, "Now decrypt it");
  await shows(page, "#output-text", "Attack at dawn");
  assert.match(await text(page), /^4c78/);
  await chooseTask(page, "Break");
  await paste(page, ROMEO);
  await shows(page, "#announcement", "Solved. Key WILL");
});

onServer("a crib left from another text does not hide the answer, and can be dropped", async (page) => {
  await follow(page, new URLSearchParams({ cribs: "households", text: ROMEO }));
  await shows(page, "#announcement", "Key WILL");
  assert.ok(await page.locator("#ignored").isHidden());
  const searches = [];
  page.on("request", (sent) => sent.url().includes("/crack") && searches.push(sent));
  await paste(page, await exampleText("lighthouse"));
  await shows(page, "#announcement", "Solved. Key LANTERN");
  await shows(page, "#ignored", "not solved with the crib");
  assert.equal(searches.length, 2, "one quick search without the crib and one with it, and no long one");
  await press(page, "Drop the crib");
  await settled(page);
  assert.deepEqual([await key(page), await page.locator("#settings-count").textContent()], ["LANTERN", ""]);
  assert.ok(await page.locator("#ignored").isHidden());
});
