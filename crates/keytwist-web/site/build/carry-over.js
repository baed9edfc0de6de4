// Copies the last release's pieces into a new one, for scripts/build-site: `node carry-over.js OLD_SITE NEW_SITE`.

import { cpSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";

const [oldSite, newSite] = process.argv.slice(2);

/** @param {string} site */
const manifestOf = (site) => readFileSync(join(site, "scripts/manifest.js"), "utf8");

/** @param {string} site */
const piecesIn = (site) => ["engine", "models"].filter((folder) => existsSync(join(site, folder))).flatMap((folder) =>
  readdirSync(join(site, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".bin"))
    .map((path) => [folder, ...path.split(sep)].join("/")));

const listed = manifestOf(oldSite);
// To build one release twice must not push out the one before it.
const isSameRelease = listed === manifestOf(newSite);
for (const piece of piecesIn(oldSite).filter((url) => isSameRelease || listed.includes(`"${url}"`))) {
  cpSync(join(oldSite, piece), join(newSite, piece), { force: false });
}
