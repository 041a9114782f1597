const LIST = new Intl.ListFormat("en-GB");

/**
 * "1 step", "5 steps".
 * @param {number} number
 * @param {string} noun
 */
export function counted(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/**
 * "A, B and C".
 * @param {string[]} phrases
 */
export function listed(phrases) {
  return LIST.format(phrases);
}

/**
 * Whether every word of the query occurs in the text, whatever its case and accents.
 * @param {string} text
 * @param {string} query
 */
export function matches(text, query) {
  const plain = fold(text);
  return fold(query)
    .split(/\s+/)
    .every((word) => plain.includes(word));
}

/** @param {string} text */
function fold(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
