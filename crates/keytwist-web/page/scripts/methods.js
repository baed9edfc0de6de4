// What each method's curve measures, in a line that a student can follow.

/** @type {Record<string, string>} */
export const MEASURES = {
  twist: "How uneven the letter counts are in each of that many columns.",
  "twist+": "How far the twist stands above that of all shorter periods.",
  "twist++": "How far the twist stands above that of the periods on either side.",
  friedman: "How often two letters of the whole text agree. A longer key makes it rarer.",
  kasiski: "How many of the distances between repeated groups the period divides.",
  columns: "How much likelier than chance the columns’ counts are, in any alphabet.",
  shifts: "How well each column fits a language’s letter counts, slid along the alphabet.",
  search: "How much the text reads like language under the best key of each length.",
};
