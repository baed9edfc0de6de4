// Writes the static site, for scripts/build-site: `cargo metadata | node assemble.js ENGINE.wasm EMPTY_FOLDER`.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { startEngine } from "../workers/wasm.js";
import { readModels } from "./models.js";

/** @import { Download, Piece } from "../workers/sections.js" */
/** @import { Language } from "../workers/wasm.js" */

/** Progress moves a piece at a time, and Cancel loses at most one. */
const PIECE_BYTES = 256 << 10;
/** Whatever the search wants for this ordinary text is downloaded with the engine. */
const ORDINARY_TEXT = "lighthouse";
/** What these want follows in the background, with the rest of English. */
const OTHER_TEXTS = ["xor", "flag"];

/** As the server's, with the workers and WebAssembly. A page cannot set `frame-ancestors` for itself. */
const CONTENT_POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; " +
  "style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; " +
  "require-trusted-types-for 'script'; trusted-types keytwist-workers";

const CRATE = fileURLToPath(new URL("../..", import.meta.url));
const [enginePath, folder] = process.argv.slice(2);

/** @param {string} path @param {string | Uint8Array} content */
function write(path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

/** @param {(string | Uint8Array)[]} parts */
const hash = (...parts) =>
  parts.reduce((all, part) => all.update(part), createHash("sha256")).digest("hex").slice(0, 12);

/** As `fetch` checks it. @param {string | Uint8Array} content */
const integrityOf = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;

/**
 * Gzipped here, since a plain server would not. A name that ended in `.gz` might be served unzipped.
 * @param {string} name @param {string} label @param {Uint8Array} bytes
 */
function writeDownload(name, label, bytes) {
  const gzipped = gzipSync(bytes, { level: 9 });
  const stem = `${name}-${hash(gzipped)}`;
  const pieces = [];
  for (let start = 0; start < gzipped.length; start += PIECE_BYTES) {
    const [url, piece] = [`${stem}-${start / PIECE_BYTES}.bin`, gzipped.subarray(start, start + PIECE_BYTES)];
    write(url, piece);
    pieces.push({ url, size: piece.length, integrity: integrityOf(piece) });
  }
  return { label, pieces };
}

/** Every file under a folder of the crate, by its address. @param {string} source @param {string} [prefix] */
function filesIn(source, prefix = "") {
  const paths = readdirSync(join(CRATE, source), { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(CRATE, source, path)).isFile() && !path.endsWith(".d.ts"));
  return Object.fromEntries(files.map((path) => [prefix + path, readFileSync(join(CRATE, source, path))]));
}

/** @param {Uint8Array<ArrayBuffer>} wasm @param {ReturnType<typeof readModels>} models */
async function writeDownloads(wasm, models) {
  const languages = models.map(({ code, start }) => ({ code, start: [...start] }));
  const names = new Intl.DisplayNames("en", { type: "language" });
  const sections = Object.fromEntries(models.flatMap(({ code, sections }) => sections.map(({ tag, bytes }) => [
    `${code}/${tag}`,
    writeDownload(`models/${code}/${tag}`, `the ${names.of(code)} model`, bytes),
  ])));
  const { about, first, soon } = await tryOut(wasm, languages, sections);
  return { about, engine: writeDownload("engine/engine", "the engine", wasm), languages, sections, first, soon };
}

/**
 * Runs the engine on the files that were written. Gives what it says of itself, and the pieces that it wants.
 * @param {Uint8Array<ArrayBuffer>} wasm @param {Language[]} languages @param {Record<string, Download>} sections
 */
async function tryOut(wasm, languages, sections) {
  /** @type {Piece[]} */
  const wanted = [];
  const engine = await startEngine(await WebAssembly.compile(wasm), languages, {
    fetchSection(name) {
      const { pieces } = sections[name];
      wanted.push(...pieces);
      return Buffer.concat(pieces.map(({ url }) => readFileSync(join(folder, url))));
    },
    rejectSection() {},
    isCancelled: () => false,
    progress() {},
  });
  /** @type {(route: string, fields?: object) => any} */
  const ask = (route, fields = {}) => JSON.parse(engine(route, Buffer.from(JSON.stringify(fields))));
  /** @param {string} example */
  const solve = (example) => {
    const report = ask("crack", { text: readFileSync(join(CRATE, `page/examples/${example}.txt`), "utf8") });
    if (report.verdict !== "solved" || report.left_out) throw new Error(`the engine fails: ${JSON.stringify(report)}`);
  };
  solve(ORDINARY_TEXT);
  const first = [...wanted];
  OTHER_TEXTS.forEach(solve);
  const english = Object.entries(sections).flatMap(([name, { pieces }]) => (name.startsWith("en/") ? pieces : []));
  const soon = [...new Set([...wanted, ...english])].filter((piece) => !first.includes(piece));
  return { about: ask("about"), first, soon };
}

/** @param {string} html */
function withContentPolicy(html) {
  const charset = '<meta charset="utf-8">';
  if (!html.includes(charset)) throw new Error(`the page has no ${charset} for its content policy to follow`);
  return html.replace(charset, `$&\n  <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">`);
}

/** @param {import("../scripts/manifest.js").default} manifest */
function writePage(manifest) {
  const [page, scripts] = [filesIn("page"), filesIn("site/scripts", "scripts/")];
  const clash = Object.keys(scripts).find((path) => path in page && path !== "scripts/transport.js");
  if (clash) throw new Error(`the site's ${clash} would replace the page's; rename one`);
  const files = {
    ...page,
    ...scripts,
    ...filesIn("site/workers", "workers/"),
    "scripts/manifest.js": `export default ${JSON.stringify(manifest)};\n`,
    "index.html": withContentPolicy(page["index.html"].toString()),
  };
  for (const [path, content] of Object.entries(files)) write(path, content);
  const downloads = [manifest.engine, ...Object.values(manifest.sections)];
  const release = {
    hash: hash(...Object.values(files)),
    files: Object.entries(files).map(([path, content]) =>
      ({ url: path === "index.html" ? "./" : path, integrity: integrityOf(content) })),
    startup: [...manifest.engine.pieces, ...manifest.first],
    pieces: downloads.flatMap(({ pieces }) => pieces).map(({ url }) => url),
  };
  const serviceWorker = readFileSync(join(CRATE, "site/service-worker.js"));
  write("service-worker.js", `const RELEASE = ${JSON.stringify(release)};\n\n${serviceWorker}`);
}

writePage(await writeDownloads(readFileSync(enginePath), readModels(JSON.parse(await text(process.stdin)))));
