// Stretches left clear and slips: lists of pairs of numbers, written as the command's flags take them.

const KINDS = {
  clear: { parts: ["first", "last"], between: "-", pattern: /^(\d{1,9})-(\d{1,9})$/ },
  slips: { parts: ["position", "shift"], between: ":", pattern: /^(\d{1,9}):([-+]?\d{1,9})$/ },
};

/** @param {string} name @returns {name is keyof KINDS} */
export const holdsPairs = (name) => Object.hasOwn(KINDS, name);

/** Nothing, if it is not such a list. @param {keyof KINDS} name @param {string} written */
export function readPairs(name, written) {
  const { parts: [first, second], pattern } = KINDS[name];
  const pairs = [];
  for (const word of written.split(/[ ,]+/).filter(Boolean)) {
    const numbers = word.match(pattern);
    if (!numbers) return undefined;
    pairs.push({ [first]: Number(numbers[1]), [second]: Number(numbers[2]) });
  }
  return pairs;
}

/** @param {keyof KINDS} name @param {Record<string, number>[]} [pairs] */
export function writePairs(name, pairs = []) {
  const { parts, between } = KINDS[name];
  return pairs.map((pair) => parts.map((part) => pair[part]).join(between)).join(", ");
}
