// The static site's engine against the command, on each family of cipher.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { askServer, onSite } from "./harness.js";
import { ENGLISH, PICTURE, proseIn } from "./samples.js";

/** Logarithms differ in their last bits from one maths library to another. */
const TOLERANCE = 1e-6;

const PASSAGE = ENGLISH.slice(0, 400);
const LINES = PASSAGE.replace(/(.{50,}?) /g, "$1\n");
const example = (name) => readFile(new URL(`../../../examples/${name}.txt`, import.meta.url));

/** A scheme, and the plaintext if it is not `PASSAGE`. */
const ENCIPHERED = {
  "Vigenère": [{ key: "LANTERN" }],
  "Vigenère without spaces": [{ key: "QXVTRMB" }, PASSAGE.replace(/[^a-z]/gi, "")],
  "a few words": [{ key: "TIDE" }, "Meet me by the old mill"],
  "Beaufort": [{ cipher: "beaufort", key: "HARBOUR" }],
  "variant Beaufort": [{ cipher: "variant", key: "ISLAND" }],
  "Gronsfeld": [{ cipher: "gronsfeld", key: "31415" }],
  "Porta": [{ cipher: "porta", key: "COMPASS" }],
  "autokey": [{ cipher: "autokey", key: "ANCHOR" }],
  "a progressive key": [{ cipher: "progressive", key: "SAIL" }],
  "Quagmire": [{ cipher: "quagmire3", key: "STORM", alphabet_key: "WEATHER" }, ENGLISH],
  "a running key": [{ cipher: "running", key: ENGLISH.slice(500) }, ENGLISH.slice(0, 120)],
  "a substitution": [{ cipher: "substitution", key: "QWERTYUIOPASDFGHJKLZXCVBNM" }],
  "a key that starts again": [{ key: "MORNING", schedule: "restart-line" }, LINES],
  "a slip": [{ key: "LANTERN", slips: [{ position: 150, shift: 1 }] }],
  "small letters only": [{ key: "LANTERN", only: "small" }],
  "an alphabet with digits": [{ key: "PIER39", alphabet: "A-Z0-9" }],
  "a flag": [{ key: "PIZZA" }, "picoCTF{v1g3n3r3_1s_n0t_s3cur3}"],
  "Base64 under the cipher": [{ key: "WAVE", inner_layers: ["base64"] }],
  "a text backwards": [{ key: "LANTERN", layers: ["backwards"] }],
  "XOR in hex": [{ cipher: "xor", key: "anchor", layers: ["hex"] }],
  "addition in Base64": [{ cipher: "add", key: "rope", layers: ["base64"] }],
  "German": [{ key: "BRUECKE" }, proseIn("de")],
  "Russian": [{ key: "МОСТ" }, proseIn("ru")],
};

async function inputs() {
  const all = {
    "a picture under XOR": PICTURE.map((byte, at) => byte ^ [0x9f, 0x03, 0xe1][at % 3]),
    "a keyed alphabet": await example("keyed"),
    "a transposition": Buffer.from([...PASSAGE.slice(0, 150)].map((_, at, all) => all[(at * 67) % 150]).join("")),
  };
  for (const [name, [scheme, text = PASSAGE]] of Object.entries(ENCIPHERED)) {
    const answer = await askServer("encrypt", { text, scheme });
    assert.ok(answer.text, `${name}: ${answer.error}`);
    all[name] = Buffer.from(answer.text);
  }
  return all;
}

const askSite = (page, route, ask) => page.evaluate(async ([route, ask]) => {
  const { request } = await import("./scripts/transport.js");
  return request(route, ask && new Blob([JSON.stringify(ask)]));
}, [route, ask]);

/** The command names settings as flags, and the page in its own way, so only the messages' number is compared. */
const comparable = ({ warnings, advice, candidates, ...rest }) =>
  ({ ...rest, warnings: warnings.length, advice: advice?.length, candidates: candidates?.map(uncut) });

/** The site cuts a text into words without their pairs, until it has those. */
const uncut = ({ words, ...rest }) => ({ ...rest, words: words?.replaceAll(" ", "") });

/** `actual`, with each number that is near enough replaced by the one expected. */
function rounded(actual, expected) {
  if (typeof actual === "number") return Math.abs(actual - expected) <= TOLERANCE ? expected : actual;
  if (Array.isArray(actual)) return actual.map((item, at) => rounded(item, expected?.[at]));
  if (!actual || typeof actual !== "object") return actual;
  return Object.fromEntries(Object.entries(actual).map(([field, value]) => [field, rounded(value, expected?.[field])]));
}

onSite("it has the server's languages, ciphers and alphabets", async (page) => {
  assert.deepEqual(await askSite(page, "about"), await askServer("about"));
});

onSite("it gives the command's reports", async (page, host, t) => {
  for (const [name, input] of Object.entries(await inputs())) {
    await t.test(name, async () => {
      for (const route of ["crack", "period"]) {
        const command = spawnSync(process.env.KEYTWIST, [route, "--format", "json"], { input });
        const expected = comparable(JSON.parse(command.stdout));
        const actual = comparable(await askSite(page, route, { base64: input.toString("base64") }));
        assert.deepEqual(rounded(actual, expected), expected);
      }
    });
  }
});
