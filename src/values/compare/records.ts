import { types } from 'node:util';
import type { Container } from '../shape.ts';
import { readProperty } from '../shapes.ts';
import { isOptional } from './equality.ts';
import { add, addExtra, addMissing, finder, type CompareStep, type Pairing } from './pairing.ts';
import { surelyEqual } from './skip-equal.ts';

/** The index of the first item that has a name. A list's elements come before those. */
const startOf = ({ kind, firstNamed, items }: Container): number =>
  kind === 'list' ? (firstNamed ?? items.length) : 0;

/** Compares two records, or the named keys of two arrays. */
export function* compareRecords(pairing: Pairing): CompareStep {
  const { comparison, mode, inner, inside } = pairing;
  const actual = pairing.actual as object;
  const partial = mode.equality === 'partial' && inside.expected.kind === 'record';
  // Each runner has its own idea of which fields of an error count.
  const areErrors = types.isNativeError(pairing.expected) && types.isNativeError(actual);
  const [wantedStart, foundStart] = [startOf(inside.expected), startOf(inside.actual)];
  const [wanted, found] = [inside.expected.keys?.slice(wantedStart) ?? [], inside.actual.keys?.slice(foundStart) ?? []];
  const positionOf = finder(wanted);
  const paired = new Uint8Array(wanted.length);
  let at = -1;
  for (let offset = 0; offset < found.length && !comparison.stopped; offset += 1) {
    const index = foundStart + offset;
    const [key, item] = [found[offset] as PropertyKey, inside.actual.items[index]];
    const position = positionOf(key, at + 1);
    if (position < 0) {
      const ignored = (partial && !areErrors) || (comparison.ignoresKey(pairing, key) ?? isOptional(item, mode));
      if (!ignored) addExtra(pairing, index, key);
      continue;
    }
    at = position;
    paired[at] = 1;
    const expected = inside.expected.items[wantedStart + at];
    if (surelyEqual(expected, item, comparison) || (areErrors && comparison.ignoresKey(pairing, key))) continue;
    add(pairing, { index, replaces: true, key }, yield comparison.of(expected, item, inner));
  }
  const end = inside.actual.items.length;
  for (let offset = 0; offset < wanted.length && !comparison.stopped; offset += 1) {
    if (paired[offset]) continue;
    const [key, expected] = [wanted[offset] as PropertyKey, inside.expected.items[wantedStart + offset]];
    // A partial match includes inherited properties.
    if (partial && !areErrors && key in actual)
      add(
        pairing,
        { index: end, replaces: false, key },
        yield comparison.of(expected, readProperty(actual, key), inner),
      );
    else if (!(comparison.ignoresKey(pairing, key) ?? (!partial && isOptional(expected, mode))))
      addMissing(pairing, end, key, expected);
  }
  return undefined;
}
