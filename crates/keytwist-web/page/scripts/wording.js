// The library's messages, with each setting under the label of its field.

/** @typedef {string | (string | { name: string, value: string | null })[]} Message */

/** @param {Message} message */
export const worded = (message) =>
  typeof message === "string" ? message : message.map((part) => (typeof part === "string" ? part : named(part))).join("");

/** A setting that the page has no field for is the command's. @param {{ name: string, value: string | null }} setting */
function named({ name, value }) {
  const field = document.querySelector(`#settings :is([name="${name}"], [name="${name}s"])`);
  const label = field?.closest("label")?.firstChild?.textContent?.split(":")[0].trim();
  const called = label ? `“${label}”` : `the command's --${name.replaceAll("_", "-")}`;
  return value === null ? called : `${called} ${value}`;
}
