// Messages, with each setting under the label of its field.

/**
 * @typedef {{ name: string, value: string | null }} Setting
 * @typedef {string | (string | Setting)[]} Message
 */

/** The most that every number of the library's settings can hold. */
const LARGEST_NUMBER = 2 ** 31 - 1;

/** @param {Element | null} field */
export const labelOf = (field) => field?.closest("label")?.firstChild?.textContent?.split(":")[0].trim();

/** Why a number field cannot be sent, if it cannot. @param {HTMLInputElement} field */
export function numberFault(field) {
  const { badInput, rangeUnderflow } = field.validity;
  const number = Number(field.value);
  if (badInput || rangeUnderflow || !Number.isInteger(number)) {
    return `“${labelOf(field)}” must be a whole number${field.min && `, ${field.min} or more`}`;
  }
  return Math.abs(number) > LARGEST_NUMBER ? `“${labelOf(field)}” is too large` : undefined;
}

/** @param {Message} message */
export function worded(message) {
  if (typeof message === "string") return message;
  return message.map((part) => (typeof part === "string" ? part : named(part))).join("");
}

/** A setting that the page has no field for is the command's. @param {Setting} setting */
function named({ name, value }) {
  const field = document.querySelector(`#settings :is([name="${name}"], [name="${name}s"])`);
  const label = labelOf(field);
  const called = label ? `“${label}”` : `the command's --${name.replaceAll("_", "-")}`;
  return value === null ? called : `${called} ${value}`;
}
