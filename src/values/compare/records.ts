import { readProperty } from '../shapes.ts';
import { add, addExtra, addMissing, finder, type CompareStep, type Pairing } from './pairing.ts';
import { surelyEqual } from './skip-equal.ts';

export function* compareRecords(pairing: Pairing): CompareStep {
  const { comparison, partial, inner, inside } = pairing;
  const [wanted, found] = [inside.expected.keys ?? [], inside.actual.keys ?? []];
  const positionOf = finder(wanted);
  const paired = new Uint8Array(wanted.length);
  let at = -1;
  for (let index = 0; index < found.length && !comparison.stopped; index += 1) {
    const [key, item] = [found[index], inside.actual.items[index]];
    const position = positionOf(key, at + 1);
    if (position < 0) {
      if (!partial && !comparison.ignores(item)) addExtra(pairing, index, key);
      continue;
    }
    at = position;
    paired[at] = 1;
    const expected = inside.expected.items[at];
    if (surelyEqual(expected, item, comparison)) continue;
    add(pairing, { index, replaces: true, key }, yield comparison.of(expected, item, inner));
  }
  for (let index = 0; index < wanted.length && !comparison.stopped; index += 1) {
    if (paired[index]) continue;
    const [key, expected] = [wanted[index] as PropertyKey, inside.expected.items[index]];
    const place = { index: found.length, replaces: false, key };
    const actual = pairing.actual as object;
    // A partial match includes inherited properties.
    if (partial && key in actual) add(pairing, place, yield comparison.of(expected, readProperty(actual, key), inner));
    else if (partial || !comparison.ignores(expected)) addMissing(pairing, found.length, key, expected);
  }
  return undefined;
}
