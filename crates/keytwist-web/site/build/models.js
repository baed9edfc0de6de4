// The library's languages, each cut into the sections of its model. docs/models.md gives the format.

import { readFileSync } from "node:fs";

const VERSION = 2;
const DIRECTORY_START = 20;
const LISTING_BYTES = 12;

/**
 * The library's default features that are languages, in its own order, which settles ties.
 * @param {{ packages: { name: string, manifest_path: string, features: Record<string, string[]> }[] }} workspace
 * as `cargo metadata` gives it
 */
export function readModels({ packages }) {
  const crate = (/** @type {string} */ name) => packages.find((found) => found.name === name);
  return (crate("keytwist")?.features.default ?? []).flatMap((code) => {
    const path = crate(`keytwist-model-${code}`)?.manifest_path.replace(/Cargo\.toml$/, `${code}.ktm`);
    return path ? [{ code, ...split(path) }] : [];
  });
}

/** @param {string} path */
function split(path) {
  const file = readFileSync(path);
  if (file.readUInt32LE(8) !== VERSION) throw new Error(`${path} is not a model of format ${VERSION}`);
  const directoryEnd = DIRECTORY_START + LISTING_BYTES * file.readUInt32LE(DIRECTORY_START - 4);
  const sections = [];
  for (let at = DIRECTORY_START, end = directoryEnd; at < directoryEnd; at += LISTING_BYTES) {
    const length = file.readUInt32LE(at + 4);
    sections.push({ tag: file.toString("latin1", at, at + 4), bytes: file.subarray(end, end + length) });
    end += length;
  }
  const header = sections.shift();
  if (header?.tag !== "head") throw new Error(`${path} does not start with its header`);
  return { start: file.subarray(0, directoryEnd + header.bytes.length), sections };
}
