// The worked solution, and exercises in groups.

import assert from "node:assert/strict";
import { downloaded, loadExample, onPage, paste, shows } from "./harness.js";
import { chooseTask, encrypted, openOptions, option, solve } from "./support.js";

onPage("the working opens on request, follows the text, and can be taken away", async (page) => {
  await loadExample(page, "Paper 1");
  assert.equal(await page.locator("#working-steps").textContent(), "");
  await page.locator("#working summary").click();
  await shows(page, "#working-steps", "= 2.265");
  assert.equal(await page.locator("#working-steps svg").count(), 8);
  assert.match(await downloaded(page, "Download to print"), /^<!doctype html>[^]*= 2\.265/);

  const message = "Bring the lantern and wait for me behind the north gate until the moon is down";
  await solve(page, await encrypted(message, { cipher: "autokey", key: "MAST" }));
  await shows(page, "#working-steps", "The hand methods do not apply");
});

onPage("an exercise is written in groups", async (page) => {
  await chooseTask(page, "Encrypt");
  await paste(page, "Attack at dawn!");
  await option(page, "key").fill("LEMON");
  await openOptions(page);
  await option(page, "groups").fill("5");
  await shows(page, "#output-text", "LXFOP VEFRN HR");
});
