// Bytes as they travel to the engine and back, and as they are shown.

const ROW_BYTES = 8;
const MOST_SHOWN = 2048;

/** @param {Uint8Array} bytes */
export const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** @param {string} base64 */
export const fromBase64 = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

/** The exact bytes of a result. @param {import("./engine.js").Output} output */
export const bytesOf = ({ text, base64 }) => (base64 ? fromBase64(base64) : utf8(text));

/** @param {Uint8Array} bytes */
export const hexPairs = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"));

/** @param {string} text */
export const utf8 = (text) => new TextEncoder().encode(text);

/** Nothing, unless they are UTF-8. @param {Uint8Array} bytes */
export function asText(bytes) {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A control character that no text holds. */
export const CONTROL = /[^\P{Cc}\t\r\n]/u;

/** The first bytes, as rows of hex beside their printable characters. @param {Uint8Array} bytes */
export function dump(bytes) {
  const rows = [];
  for (let at = 0; at < Math.min(bytes.length, MOST_SHOWN); at += ROW_BYTES) {
    const row = bytes.subarray(at, at + ROW_BYTES);
    const hex = hexPairs(row).join(" ");
    const printable = String.fromCharCode(...row).replace(/[^ -~]/g, ".");
    rows.push(`${at.toString(16).padStart(4, "0")}  ${hex.padEnd(3 * ROW_BYTES)} ${printable}`);
  }
  if (bytes.length > MOST_SHOWN) rows.push(`and ${(bytes.length - MOST_SHOWN).toLocaleString("en")} more`);
  return rows.join("\n");
}
