// The page's only way to the cryptanalysis: each request, and the types of the answers.

import { request } from "./transport.js";
import { worded } from "./wording.js";

/**
 * @typedef {Record<string, string | number | string[] | Record<string, number>[] | undefined>} Options
 * @typedef {{ text: string, base64?: string }} Input a file's own bytes, if it has them, stand for its text
 * @typedef {{ alphabet?: string, key_advance?: string, unreadable?: string,
 *   digits?: string, accents?: string,
 *   colour_codes?: string, brackets?: string, first_line?: number, first_column?: number, last_line?: number,
 *   schedule?: string, only?: string, clear?: { first: number, last: number }[] }} Layout
 * @typedef {Layout & { cipher: string, key: string, alphabet_key?: string, plain_alphabet?: string,
 *   cipher_alphabet?: string, indicator_under?: string, porta_table?: string, progression?: number,
 *   digits?: string, encoding?: string, skip_first?: number, skip_last?: number,
 *   restart_after?: string, key_hex?: string, layers?: string[], inner_layers?: string[],
 *   transposition?: string, inner_transposition?: string,
 *   slips?: { position: number, shift: number }[] }} Scheme
 * @typedef {Scheme & { language: string, period: number, confidence: number, exact: number, doubtful: number[],
 *   doubtful_letters: number[], plaintext: string, words?: string, plain_keyword?: string,
 *   cipher_keyword?: string, transposition_keyword?: string, content?: string, verified?: string }} Candidate
 * @typedef {{ verdict: string, letters: number, warnings: string[], advice: string[],
 *   candidates: Candidate[], left_out?: string[] }} Report `left_out` has the languages that failed to download
 * @typedef {{ period: number | null, reason?: string, scores: { period: number, score: number }[], ic?: number,
 *   estimate?: number }} MethodResult
 * @typedef {{ period: number | null, confidence: number | null, letters: number, alphabet: string,
 *   key_advance: string, accents?: string, colour_codes?: string, brackets?: string,
 *   layers?: string[], warnings: string[],
 *   methods: Record<string, MethodResult>, left_out?: string[] }} PeriodReport
 * @typedef {{ plain: string, cipher: string[] }} Alphabets
 * @typedef {{ scheme: Scheme, plaintext: string, letters: { at: number, key_place: number }[],
 *   alphabets?: Alphabets }} Worksheet
 * @typedef {{ scheme: Scheme, base64: string, key_places: (number | null)[] }} ByteSheet
 * @typedef {{ text: string, letters: number, frequencies: { letter: string, count: number }[], low: number,
 *   high: number, twist: number }} Column
 * @typedef {{ twist: number, half: number, columns: Column[] }} Columns
 * @typedef {{ letters: string, spans: { start: number, end: number }[], distances: number[] }} Repeat
 * @typedef {{ text: string, warnings: string[], base64?: string }} Output with `base64`, `text` is only a preview
 * @typedef {{ ciphers: string[], byte_ciphers: string[], schedules: string[], languages: string[], layers: string[],
 *   alphabets: string[] }} About
 * @typedef {{ title: string, labels: string[], values: number[], expected: number[], marked: number[] }} Bars
 * @typedef {{ kind: "paragraph" | "display", content: string } | { kind: "table", content: string[][] }
 *   | { kind: "charts", content: Bars[] }} Block
 * @typedef {{ summary: string, steps: { title: string, blocks: Block[] }[], page: string }} Working
 * @typedef {{ stage: string, done: number, total: number }} Progress
 * @typedef {{ signal: AbortSignal, onProgress?: (progress: Progress) => void }} Watch
 */

/** @type {() => Promise<About>} */
export const about = () => request("about");

/** @type {(file: Blob, watch: Watch) => Promise<Output>} */
export const decode = async (file, watch) => inWords(await request("decode", file, watch));

/** @type {(input: Input, options: Options, watch: Watch) => Promise<Report>} */
export const crack = (input, options, watch) => call("crack", { ...sent(input), options }, watch);

/** @type {(input: Input, options: Options, watch: Watch) => Promise<PeriodReport>} */
export const period = (input, options, watch) => call("period", { ...sent(input), options }, watch);

/** @type {(input: Input, options: Options, watch: Watch) => Promise<Working>} */
export const explain = (input, options, watch) => call("explain", { ...sent(input), options }, watch);

/** @type {(input: Input, options: Options, watch: Watch) => Promise<Output>} */
export const encrypt = (input, { groups, ...scheme }, watch) =>
  call("encrypt", { ...sent(input), scheme, groups }, watch);

/** @type {(input: Input, scheme: Options | Scheme, watch: Watch) => Promise<Output>} */
export const decrypt = (input, scheme, watch) => call("decrypt", { ...sent(input), scheme }, watch);

/** @type {(text: string, scheme: Scheme, watch: Watch) => Promise<Worksheet>} */
export const worksheet = (text, scheme, watch) => call("worksheet", { text, scheme }, watch);

/** @type {(text: string, scheme: Scheme, position: number, letter: string, watch: Watch) => Promise<Scheme>} */
export const fitKey = (text, scheme, position, letter, watch) =>
  call("fit-key", { text, scheme, position, letter }, watch);

/** @type {typeof fitKey} */
export const swapLetters = (text, scheme, position, letter, watch) =>
  call("swap-letters", { text, scheme, position, letter }, watch);

/** @type {(input: Input, scheme: Scheme, watch: Watch) => Promise<ByteSheet>} */
export const byteSheet = (input, scheme, watch) => call("byte-sheet", { ...sent(input), scheme }, watch);

/** @type {(input: Input, scheme: Scheme, position: number, byte: number, watch: Watch) => Promise<Scheme>} */
export const fitByte = (input, scheme, position, byte, watch) =>
  call("fit-byte", { ...sent(input), scheme, position, byte }, watch);

/** @type {(text: string, layout: Layout, period: number, watch: Watch) => Promise<Columns>} */
export const columns = (text, layout, period, watch) => call("columns", { text, layout, period }, watch);

/** @type {(text: string, layout: Layout, watch: Watch) => Promise<Repeat[]>} */
export const repeats = (text, layout, watch) => call("repeats", { text, layout }, watch);

/** @param {Input} input */
const sent = ({ text, base64 }) => (base64 ? { base64 } : { text });

/** @param {any} answer */
function inWords(answer) {
  for (const field of ["warnings", "advice"]) answer[field] &&= answer[field].map(worded);
  return answer;
}

/** @param {string} route @param {object} ask @param {Watch} watch */
async function call(route, ask, watch) {
  return inWords(await request(route, new Blob([JSON.stringify(ask)], { type: "application/json" }), watch));
}
