// The workbench as a person uses it.

import assert from "node:assert/strict";
import {
  clipboard, downloaded, everywhere, exampleText, key, loadExample, onPage, paste, press, searchStopped, settled,
  shows,
} from "./harness.js";
import { randomLetters } from "./support.js";

const ROMEO = await exampleText("romeo");

onPage("a pasted ciphertext is solved, and can be copied and downloaded", async (page) => {
  await paste(page, ROMEO);
  await shows(page, "#verdict", /^Solved$/);
  assert.equal(await key(page), "WILL");
  await shows(page, "#facts", /Period4CipherVigenère/);
  await press(page, "Copy key");
  assert.equal(await clipboard(page), "WILL");
  await press(page, "Copy plaintext");
  const report = JSON.parse(await downloaded(page, "Download JSON"));
  assert.match(report.candidates[0].plaintext, /^TWOHO USEHO LDS/);
  assert.equal(await clipboard(page), report.candidates[0].plaintext);
});

onPage("the examples load with a click, and take their options away with them", async (page) => {
  assert.equal(await page.locator("#examples button").count(), 7);
  await press(page, "More examples");
  const keys = { "Paper 2": "FIREBIRD", Lighthouse: "LANTERN", Kryptos: "PALIMPSEST" };
  for (const [name, expected] of Object.entries(keys)) {
    await press(page, name);
    await shows(page, "#announcement", expected);
    assert.equal(await key(page), expected);
  }
  await paste(page, ROMEO);
  await shows(page, "#announcement", "Solved. Key WILL");
});

onPage("the examples show a flag, a layer and a key that starts again, all found unasked", async (page) => {
  await press(page, "More examples");
  const shown = {
    Flag: ["Contentflag", "flag{tw1st_4nd_turn_th3_k3y}"],
    Layers: ["base64, then Vigenère", "The spare key is under the third flower pot"],
    Poem: ["The key starts again on each line", "I shall be halfway over to the bay."],
  };
  for (const [name, [fact, plaintext]] of Object.entries(shown)) {
    await press(page, name);
    await shows(page, "#plaintext", plaintext);
    await shows(page, "#facts", fact);
    await shows(page, "#verdict", /^Solved$/);
    assert.equal(await page.locator("#settings-count").textContent(), "");
  }
});

onPage("each curve says what it measures, on the page and in the download", async (page) => {
  await loadExample(page, "Paper 1");
  const captions = await page.locator("#charts figure:has([data-method]) figcaption").allTextContents();
  assert.equal(new Set(captions.filter(Boolean)).size, await page.locator("[data-method]").count());
  await shows(page, 'figure:has([data-method="search"])', "reads like language under the best key");
  assert.match(await downloaded(page, "Download chart"), /How well each column fits/);
});

onPage("as the domain widens, twist+ jumps to 16 while twist++ stays at 4", async (page) => {
  await loadExample(page, "Paper 1");
  const picks = async () => {
    await settled(page);
    const label = (method) => page.locator(`[data-method="${method}"]`).getAttribute("aria-label");
    return [await label("twist+"), await label("twist++")];
  };
  const slider = page.getByRole("slider", { name: "Try periods up to" });
  await slider.fill("11");
  assert.deepEqual(await picks(), ["twist+ picks 4", "twist++ picks 4"]);
  await slider.fill("15");
  assert.deepEqual(await picks(), ["twist+ picks 12, a multiple of 4", "twist++ picks 4"]);
  await slider.press("ArrowRight");
  assert.deepEqual(await picks(), ["twist+ picks 16, a multiple of 4", "twist++ picks 4"]);
  assert.match(await downloaded(page, "Download chart"), /^<svg xmlns=.*picks 16/s);
});

onPage("the methods are charted in the library's order", async (page) => {
  await loadExample(page, "Paper 1");
  const methods = await page.locator("[data-method]").evaluateAll((all) => all.map(({ dataset }) => dataset.method));
  assert.deepEqual(methods, ["twist", "twist+", "twist++", "friedman", "kasiski", "columns", "shifts", "search"]);
});

onPage("choosing a period shows its columns, and repeats are marked", async (page) => {
  await loadExample(page, "Paper 2");
  await shows(page, "#columns-summary", "T(8) = 90.00");
  await page.locator('[data-method="twist"] [data-period="4"]').click();
  await shows(page, "#columns-summary", "T(4) = 78.00");
  assert.equal(await page.locator("#frequencies figure").count(), 4);
  assert.equal(await page.locator("#frequencies figure:first-child .high").count(), 13);
  assert.equal(await page.locator("#column-text tbody tr").count(), 50);
  await page.getByLabel("Trial period").fill("5");
  await shows(page, "#columns-summary", "T(5) = 58.00");
  await settled(page);

  const repeat = page.locator("#repeat-list button", { hasText: "80" });
  await repeat.click();
  const letters = await repeat.locator("samp").textContent();
  const marked = await page.locator("#repeat-text mark.chosen").allTextContents();
  assert.deepEqual(marked.map((text) => text.replace(/\s/g, "")), [letters, letters]);
});

onPage("the text follows a key letter, and undo brings it back", async (page) => {
  await loadExample(page, "Paper 1");
  const second = page.getByRole("textbox", { name: "Key letter 2" });
  await second.press("a");
  await shows(page, "#plaintext", /^TEOHO CSEHW/);
  await shows(page, "#verdict", "Edited by hand");
  assert.equal(JSON.parse(await downloaded(page, "Download JSON")).shown.key, "WALL");
  await second.press("7");
  await shows(page, "#error", "not in the alphabet");
  assert.equal(await key(page), "WALL");
  await press(page, "Undo");
  await shows(page, "#plaintext", /^TWOHO USEHO/);
  await shows(page, "#verdict", /^Solved$/);
});

everywhere("the key follows the plaintext, however fast it is typed", async (page) => {
  await loadExample(page, "Paper 1");
  await page.locator("#plaintext span").nth(4).click();
  await page.keyboard.type("ajhi");
  await shows(page, "#plaintext", /^.{4}A JHI/);
  assert.equal(await key(page), "KTWH");
  await page.keyboard.press("ControlOrMeta+z");
  assert.equal(await key(page), "KTWL");
});

everywhere("locked letters stay while the rest are solved again", async (page) => {
  await loadExample(page, "Paper 1");
  await page.getByRole("textbox", { name: "Key letter 1" }).pressSequentially("xyz");
  await shows(page, "#announcement", "XYZL");
  await press(page, "Lock key letter 1");
  await press(page, "Lock key letter 2");
  await press(page, "Solve the unlocked");
  await settled(page);
  assert.equal((await key(page))[2], "Z");
  await press(page, "Undo");
  await press(page, "Lock key letter 3");
  await press(page, "Lock key letter 4");
  await press(page, "Solve the unlocked");
  await shows(page, "#announcement", "Solved. Key WILL");
});

onPage("a doubtful text offers rivals, and a crib settles it", async (page) => {
  await loadExample(page, "Too short");
  const best = await key(page);
  await shows(page, "#notes", "(“Cribs”), part of the key (“Key pattern”)");
  await page.getByText("Rival readings").click();
  await page.locator("#rivals button").nth(1).click();
  await shows(page, "#verdict", "A rival reading");
  assert.notEqual(await key(page), best);
  assert.ok(await page.getByRole("textbox", { name: /doubtful/ }).count() > 0);
  await page.locator("#settings summary").click();
  await page.getByLabel("Cribs").fill("thisnoteandtellnoone");
  await shows(page, "#plaintext", /^BURNTHISNOTE/);
  await shows(page, "#verdict", /^Solved$/);
});

onPage("long work shows progress, and Cancel or new input stops it", async (page) => {
  const noise = randomLetters(100_000).replace(/.{50}/g, "$&\n");
  await page.locator("#settings summary").click();
  await page.getByLabel("Max period").fill("20000");
  await page.locator("#file").setInputFiles({ name: "noise.txt", mimeType: "text/plain", buffer: Buffer.from(noise) });
  // A download has progress too, but there is then no search to stop.
  const searching = () => shows(page, "#progress:has(progress[value]) #stage", /^(?!downloading|working)/);
  await searching();
  await Promise.all([searchStopped(page), press(page, "Cancel")]);
  await shows(page, "#idle-message", "cancelled");
  assert.ok(await page.locator("#progress").isHidden());

  await press(page, "Search again");
  await searching();
  await Promise.all([searchStopped(page), press(page, "Paper 1")]);
  await shows(page, "#announcement", "Solved. Key WILL");
});

onPage("markup stays text", async (page) => {
  const markup = `<b id="intruder">bold</b> </svg><script>document.title = "changed"</script> &amp; 😀`;
  const message = `Please keep every one of these tags exactly as it was written down here: ${markup}`;
  await page.getByRole("radio", { name: "Encrypt" }).check();
  await paste(page, message);
  await page.getByRole("textbox", { name: "Key", exact: true }).fill("a");
  await shows(page, "#output-text", markup);
  await press(page, "Now break it");
  await page.locator("#repeats").waitFor();
  await settled(page);
  assert.equal(await page.locator("#plaintext").textContent(), message);
  assert.equal(await page.locator("#repeat-text").textContent(), message);
  assert.doesNotMatch(await downloaded(page, "Download chart"), /<script|intruder/);
  await page.locator("#settings summary").click();
  await page.getByLabel("Alphabet", { exact: true }).fill("<hr>");
  await settled(page);
  assert.equal(await page.locator("#intruder, body script, hr").count(), 0);
  assert.equal(await page.title(), "keytwist workbench");
});

onPage("it encrypts and decrypts", async (page) => {
  await page.getByRole("radio", { name: "Encrypt" }).check();
  await paste(page, "Attack at dawn");
  await page.getByRole("textbox", { name: "Key", exact: true }).fill("lemon");
  await shows(page, "#output-text", "Lxfopv ef rnhr");
  await page.getByRole("radio", { name: "Decrypt" }).check();
  await paste(page, "Lxfopv ef rnhr");
  await page.getByRole("textbox", { name: "Key", exact: true }).fill("lemon");
  await shows(page, "#output-text", "Attack at dawn");
});

onPage("a dropped file is decoded, and one that cannot be used says why", async (page) => {
  const drop = async (bytes) => {
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], "message.txt"));
      return transfer;
    }, bytes);
    await page.dispatchEvent("#text", "drop", { dataTransfer });
  };
  await drop([...Buffer.from(`\uFEFF${ROMEO}`, "utf16le")]);
  await shows(page, "#announcement", "Solved. Key WILL");
  await drop([...Buffer.from("%PDF-1.7 ...")]);
  await shows(page, "#error", "PDF");
  await drop(3 << 20);
  await shows(page, "#error", "2 MiB");
  await paste(page, "12345");
  await shows(page, "#error", "no letters");
});

onPage("the keyboard alone loads, corrects and locks, and every control has a name", async (page) => {
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 40; presses += 1) {
      await page.keyboard.press("Tab");
      if (await page.locator(`${selector}:focus`).count()) return;
    }
    assert.fail(`Tab never reached ${selector}`);
  };
  await tabTo("#examples button");
  await page.keyboard.press("Enter");
  await page.locator("#repeats").waitFor();
  await tabTo("#key input");
  for (const stroke of ["ArrowRight", "Tab", "Space"]) await page.keyboard.press(stroke);
  await page.getByRole("button", { name: "Lock key letter 2", pressed: true }).waitFor();
  await tabTo("#wanted");
  for (const stroke of ["ArrowRight", "ArrowRight", "z"]) await page.keyboard.press(stroke);
  await shows(page, "#announcement", "WIAL");
  await tabTo("#domain");
  await tabTo("#repeat-list button");

  await page.locator("#settings summary").press("Enter");
  const unnamed = /- (button|textbox|spinbutton|combobox|slider|radio|img)(?! ")/;
  assert.doesNotMatch(await page.locator("main").ariaSnapshot(), unnamed);
});

onPage("nothing overflows a phone's width", async (page) => {
  await press(page, "More examples");
  await loadExample(page, "Kryptos");
  await page.locator("#settings summary").click();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
}, { viewport: { width: 340, height: 700 }, colorScheme: "dark" });
