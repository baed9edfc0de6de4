// The library's own test texts.

import { readFile } from "node:fs/promises";

const fixture = (name, encoding) =>
  readFile(new URL(`../../keytwist/tests/fixtures/${name}`, import.meta.url), encoding);

export const ENGLISH = (await fixture("english.txt", "utf8")).trim();
export const PICTURE = await fixture("picture.png");

const LANGUAGES = (await fixture("languages.tsv", "utf8")).split("\n").map((line) => line.split("\t"));
export const proseIn = (code) => LANGUAGES.find(([own]) => own === code).at(-1);
