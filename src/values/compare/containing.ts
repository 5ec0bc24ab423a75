// Looks inside the runners' `objectContaining` and `arrayContaining`.
import type { AsymmetricMatcher } from '../matchers.ts';
import { modeWithin, type Mode } from './equality.ts';
import { add, addMissing, type CompareStep, type Pairing, type Step } from './pairing.ts';
import { similarity } from './similarity.ts';
import { surelyEqual } from './skip-equal.ts';

const withSample = (matcher: AsymmetricMatcher, sample: unknown): unknown =>
  Object.assign(Object.create(Object.getPrototypeOf(matcher) as object) as object, matcher, { sample });

/** For comparing the matcher's sample with the actual value, whose parts are each put in a container by `wrap`. */
function modeOfSample(matcher: AsymmetricMatcher, mode: Mode, wrap: (part: unknown) => unknown): Mode {
  const whole = modeWithin(
    mode,
    'partial',
    (actual) => actual,
    (sample) => withSample(matcher, sample),
  );
  const inner = modeWithin(whole, 'loose', wrap);
  // Within a matcher, Vitest's `toStrictEqual` is loose until it comes to an array.
  return { ...whole, inner: { ...inner, ofItems: modeWithin(inner, 'loose', (item) => [item]) } };
}

export const objectContainingMode = (matcher: AsymmetricMatcher, mode: Mode): Mode =>
  modeOfSample(matcher, mode, (part) => ({ part }));

export const arrayContainingMode = (matcher: AsymmetricMatcher, mode: Mode): Mode =>
  modeOfSample(matcher, mode, (part) => [part]);

/** The index of the most similar item. One with no value in common is unrelated, and a diff against it would mislead. */
function* closestTo(
  { comparison, inner, actual }: Pairing,
  item: unknown,
  indexes: Iterable<number>,
): Step<number | undefined> {
  let best: { index: number; score: number } | undefined;
  for (const index of indexes) {
    if (comparison.stopped) break;
    const delta = yield comparison.trial(item, (actual as unknown[])[index], inner);
    const score = similarity(delta, comparison.equalInTrial);
    if (comparison.equalInTrial > 0 && score > (best?.score ?? -Infinity)) best = { index, score };
  }
  return best?.index;
}

/** Each expected item that the list lacks is compared with the closest item that no other has matched. */
export function* compareContained(pairing: Pairing): CompareStep {
  const { comparison, inner, inside } = pairing;
  const found = pairing.actual as unknown[];
  // A hole is no item.
  const present = [...found.keys()].filter((index) => index in found);
  const free = new Set(present);
  const unmatched: unknown[] = [];
  for (const item of pairing.expected as unknown[]) {
    let match: number | undefined;
    for (const index of present) {
      if (comparison.stopped) return undefined;
      if (!surelyEqual(item, found[index], comparison) && (yield comparison.trial(item, found[index], inner))) continue;
      match = index;
      break;
    }
    if (match === undefined) unmatched.push(item);
    else free.delete(match);
  }
  let added = 0;
  for (const item of unmatched) {
    const index = yield* closestTo(pairing, item, free);
    if (index === undefined) addMissing(pairing, found.length, found.length + added++, item);
    else {
      free.delete(index);
      add(pairing, { index, replaces: true, key: index }, yield comparison.of(item, found[index], inner));
    }
  }
  inside.parts.sort((a, b) => a.index - b.index);
  return undefined;
}
