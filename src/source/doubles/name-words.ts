/** Words that only say that something is a double. */
const FILLER = /^(mock|mocked|fake|stub|spy|fn)?$/;

/** The words of a name in lower case, without those such as `mock`. */
export const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter((word) => !FILLER.test(word));
