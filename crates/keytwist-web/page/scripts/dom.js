// Building and finding elements. Strings only ever become text nodes.

/** @typedef {Record<string, string | number | boolean>} Attributes */

/** @template {Element} T @param {string} id @param {new () => T} kind @returns {T} */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/** @template {Element} T @param {T} element @param {Attributes} attributes @param {(Node | string)[]} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {(Node | string)[]} children
 */
export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag @param {Attributes} attributes @param {(Node | string)[]} children
 */
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** The entries of a `dl`, without those that have no value. @param {Record<string, string | number | undefined>} all */
export const definitions = (all) => Object.entries(all).flatMap(([name, value]) =>
  (value === undefined ? [] : [html("div", {}, html("dt", {}, name), html("dd", {}, String(value)))]));

/** Whether the cards stand one under another, as the style sheets have it. */
export const isNarrow = () => matchMedia("(max-width: 56rem)").matches;

/** Tells a screen reader of something that sighted users can see. @param {string} message */
export function announce(message) {
  part("announcement").textContent = message;
}

/** A probability as people read it, never rounded up to certainty. @param {number} share */
export function percent(share) {
  if (share > 0.999) return "over 99.9%";
  return share < 0.001 ? "under 0.1%" : `${(100 * share).toFixed(1)}%`;
}

/** A part that calls this with all that it is drawn from learns whether any has changed since it last did. */
export function changeDetector() {
  /** @type {unknown[] | undefined} */
  let last;
  return (/** @type {unknown[]} */ ...now) => {
    const isChanged = !last || now.some((value, index) => value !== last?.[index]);
    last = now;
    return isChanged;
  };
}

/** Hands over each character typed in a one-letter field, which is then emptied or refilled by `take`.
 * @param {HTMLInputElement} field @param {(typed: string[]) => void} take */
export function onTyped(field, take) {
  field.addEventListener("input", (event) => {
    if (event instanceof InputEvent && !event.isComposing) take([...(event.data ?? "").normalize()]);
  });
  field.addEventListener("compositionend", (event) => take([...event.data.normalize()]));
}
