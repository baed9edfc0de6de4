// The library's messages, with each setting under the label of its field.

/**
 * @typedef {{ name: string, value: string | null }} Setting
 * @typedef {string | (string | Setting)[]} Message
 */

/** @param {Message} message */
export function worded(message) {
  if (typeof message === "string") return message;
  return message.map((part) => (typeof part === "string" ? part : named(part))).join("");
}

/** A setting that the page has no field for is the command's. @param {Setting} setting */
function named({ name, value }) {
  const field = document.querySelector(`#settings :is([name="${name}"], [name="${name}s"])`);
  const label = field?.closest("label")?.firstChild?.textContent?.split(":")[0].trim();
  const called = label ? `“${label}”` : `the command's --${name.replaceAll("_", "-")}`;
  return value === null ? called : `${called} ${value}`;
}
