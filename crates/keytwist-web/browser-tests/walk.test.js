// A seeded walk between the tasks, the examples, edits, Undo and Back, held at each step to a plain model of the work.

import assert from "node:assert/strict";
import { exampleText, key, onServer, onSite, press, settled } from "./harness.js";
import { chooseTask, drawn, keyLetter, openOptions, option } from "./support.js";

const STEPS = 60;
const TASKS = ["Break", "Encrypt", "Decrypt"];
const EXAMPLES = [
  { name: "Paper 1", text: await exampleText("romeo"), key: "WILL" },
  { name: "Paper 2", text: await exampleText("overlooked"), key: "FIREBIRD" },
  { name: "Lighthouse", text: await exampleText("lighthouse"), key: "LANTERN" },
];

/** What the page should hold. A `sheet` is a piece of work from one replacement to the next. */
class Model {
  task = "Break";
  sheets = 0;
  desks = Object.fromEntries(TASKS.map((task) => [task, [this.blank()]]));
  latest = new Map();
  entries = [];

  blank() {
    return { sheet: (this.sheets += 1), text: "", field: "", key: "", locks: 0 };
  }

  get now() {
    return this.desks[this.task].at(-1);
  }

  step(changes) {
    this.desks[this.task].push({ ...this.now, ...changes });
  }

  /** The history gains an entry whenever another sheet comes on show. */
  note() {
    this.latest.set(this.now.sheet, this.now);
    if (this.entries.at(-1)?.sheet !== this.now.sheet) this.entries.push({ task: this.task, sheet: this.now.sheet });
  }

  back() {
    this.entries.pop();
    const { task, sheet } = this.entries.at(-1);
    this.task = task;
    if (this.now.sheet !== sheet) this.step(this.latest.get(sheet));
  }
}

const field = (page, task) => option(page, task === "Break" ? "max_period" : "key");

/** Each gives false if it cannot be taken now. `luck` is a number to choose by. */
const MOVES = {
  async task(page, model, luck) {
    model.task = TASKS.filter((task) => task !== model.task)[luck % 2];
    await chooseTask(page, model.task);
  },
  async fill(page, model, luck) {
    if (model.task === "Break") {
      const { name, text, key } = EXAMPLES[luck % EXAMPLES.length];
      model.step({ ...model.blank(), text, key });
      return press(page, name);
    }
    const text = `${model.sheets} is a message ${model.sheets}`.repeat(1 + (model.sheets % 2));
    model.step({ sheet: model.blank().sheet, text });
    const file = { name: "note.txt", mimeType: "text/plain", buffer: Buffer.from(text) };
    await page.locator("#file").setInputFiles(file);
    await page.waitForFunction((wanted) => document.getElementById("text").value === wanted, text);
  },
  async option(page, model, luck) {
    const choices = model.task === "Break" ? ["19", "28", "37"] : ["lemon", "pear", "fig"];
    const value = choices.filter((choice) => choice !== model.now.field)[luck % 2];
    model.step({ field: value });
    await field(page, model.task).fill(value);
  },
  async edit(page, model, luck) {
    if (!model.now.key) return false;
    const letter = "QXZ"[luck % 3];
    model.step({ key: letter + model.now.key.slice(1), locks: 1 });
    await keyLetter(page, 1).press(letter);
  },
  async undo(page, model) {
    if (model.desks[model.task].length < 2) return false;
    model.desks[model.task].pop();
    await press(page, "Undo the last change");
  },
  async back(page, model) {
    if (model.entries.length < 2) return false;
    model.back();
    await page.evaluate(() => new Promise((resolve) => {
      addEventListener("popstate", () => resolve(), { once: true });
      history.back();
    }));
  },
  async reload(page) {
    await page.reload();
    await page.locator("#idle-message:not(:empty), #output-text:not(:empty), #verdict:not(:empty)").first()
      .waitFor({ state: "attached" });
    await openOptions(page);
  },
};
const BAG = ["task", "task", "fill", "fill", "option", "edit", "edit", "edit", "undo", "back", "back", "reload"];

async function seen(page) {
  await settled(page);
  const isRead = await page.locator("#answer").isVisible();
  const task = await page.locator("#modes label:has(:checked)").textContent();
  return {
    task,
    text: await page.locator("#text").inputValue(),
    field: await field(page, task).inputValue(),
    key: isRead ? await key(page) : "",
    locks: isRead ? await page.locator("#key .locked").count() : 0,
  };
}

const walk = (seed) => async (page) => {
  const [model, numbers, taken] = [new Model(), drawn(20 * STEPS, 1200, seed), []];
  await openOptions(page);
  model.note();
  while (taken.length < STEPS) {
    const move = BAG[numbers.pop() % BAG.length];
    if ((await MOVES[move](page, model, numbers.pop())) === false) continue;
    taken.push(move);
    model.note();
    const { text, field, key, locks } = model.now;
    assert.deepEqual(await seen(page), { task: model.task, text, field, key, locks }, `after ${taken.join(", ")}`);
  }
  assert.deepEqual(new Set(taken), new Set(BAG));
};

onServer("a random walk loses nothing", walk(1553));
onSite("a random walk loses nothing", walk(1586));
onServer("a random walk loses nothing", walk(1863), { isFirefox: true });
