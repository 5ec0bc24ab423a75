import { equalCharacters } from '../compare/skip-equal.ts';
import { quote } from '../words.ts';

const CONTEXT = 30;
/** Two strings match again once they share `PROBE` characters in a row. The search looks `REACH` characters ahead. */
const PROBE = 24;
const REACH = 2000;

export interface Excerpt {
  /** Where the difference begins in the actual string. */
  offset: number;
  expected: string;
  actual: string;
  /** The characters of the actual string that it shows. */
  length: number;
}

function excerpt(text: string, start: number, end: number): string {
  const [from, to] = [Math.max(start - CONTEXT, 0), Math.min(end + CONTEXT, start + CONTEXT * 4, text.length)];
  return `${from > 0 ? '…' : ''}${quote(text.slice(from, to))}${to < text.length ? '…' : ''}`;
}

/** How many characters to skip in each string until they match again. */
function gapOf(expected: string, actual: string): [number, number] | undefined {
  let best: [number, number] | undefined;
  for (let skipped = 0; skipped + PROBE <= expected.length; skipped += 1) {
    if (best && skipped >= best[0] + best[1]) break;
    const found = actual.indexOf(expected.slice(skipped, skipped + PROBE));
    if (found >= 0 && (!best || skipped + found < best[0] + best[1])) best = [skipped, found];
  }
  return best;
}

/** The places where two long strings differ. It ends early if the strings do not match again within reach. */
export function* excerptsOf(expected: string, actual: string): Generator<Excerpt> {
  let [i, j] = [0, 0];
  for (;;) {
    const common = equalCharacters(expected, i, actual, j);
    [i, j] = [i + common, j + common];
    if (i === expected.length && j === actual.length) return;
    const [left, right] = [expected.length - i, actual.length - j];
    // In repetitive text any gap fits, so equal lengths suggest a plain replacement.
    const replaced =
      left === right && equalCharacters(expected.slice(i + 1, i + 1 + PROBE), 0, actual, j + 1) === PROBE;
    const gap = replaced ? [1, 1] : gapOf(expected.slice(i, i + REACH), actual.slice(j, j + REACH));
    const [lacking = left, extra = right] = gap ?? [];
    yield {
      offset: j,
      expected: excerpt(expected, i, i + lacking),
      actual: excerpt(actual, j, j + extra),
      length: Math.min(j + extra + CONTEXT, j + CONTEXT * 4, actual.length) - Math.max(j - CONTEXT, 0),
    };
    [i, j] = [i + lacking, j + extra];
  }
}
