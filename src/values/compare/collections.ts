import { isMatcher } from '../matchers.ts';
import { isObject } from '../shape.ts';
import { modeWithin } from './equality.ts';
import { add, addExtra, addMissing, finder, type CompareStep, type Pairing } from './pairing.ts';
import { surelyEqual } from './skip-equal.ts';

/** Maps and sets: a key or a member is found by identity, or else among the others by equality. */
export function* compareCollections(pairing: Pairing): CompareStep {
  const { comparison, mode, inside } = pairing;
  const isMap = inside.actual.kind === 'map';
  const inner = modeWithin(mode, mode.equality, (part) => (isMap ? new Map([[0, part]]) : new Set([part])));
  const [wanted, found] = [inside.expected, inside.actual].map(({ keys, items }) => (keys ?? items) as unknown[]);
  if (!wanted || !found) return undefined;
  const positionOf = finder(found);
  const partners = new Int32Array(found.length).fill(-1);
  const unpaired: number[] = [];
  for (let at = 0; at < wanted.length; at += 1) {
    const index = positionOf(wanted[at], at);
    if (index < 0) unpaired.push(at);
    else partners[index] = at;
  }
  const free = new Set<number>();
  if (unpaired.length > 0)
    for (let index = 0; index < found.length; index += 1) if (partners[index] === -1) free.add(index);
  const missing: number[] = [];
  // Matchers go last, so that they do not take a member that an exact value needs.
  for (const at of [
    ...unpaired.filter((at) => !isMatcher(wanted[at])),
    ...unpaired.filter((at) => isMatcher(wanted[at])),
  ]) {
    let partner: number | undefined;
    for (const index of isObject(wanted[at]) ? free : []) {
      if (comparison.stopped) break;
      if (
        !surelyEqual(wanted[at], found[index], comparison) &&
        (yield comparison.trial(wanted[at], found[index], inner))
      )
        continue;
      partner = index;
      break;
    }
    if (partner === undefined) missing.push(at);
    else {
      partners[partner] = at;
      free.delete(partner);
    }
  }
  // List missing members before the first extra one, which most likely replaced them.
  const listMissing = (index: number): void => {
    for (const at of missing.splice(0))
      if (!comparison.stopped) addMissing(pairing, index, wanted[at], inside.expected.items[at]);
  };
  for (let index = 0; index < found.length && !comparison.stopped; index += 1) {
    const at = partners[index] as number;
    const [expected, item] = [inside.expected.items[at], inside.actual.items[index]];
    if (at < 0) {
      listMissing(index);
      addExtra(pairing, index, found[index]);
    } else if (!isMap) comparison.equal += 1;
    else if (!surelyEqual(expected, item, comparison)) {
      add(pairing, { index, replaces: true, key: found[index] }, yield comparison.of(expected, item, inner));
    }
  }
  listMissing(found.length);
  return undefined;
}
