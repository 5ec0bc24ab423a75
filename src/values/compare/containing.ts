// Looks inside the runners' `objectContaining` and `arrayContaining`.
import type { AsymmetricMatcher } from '../matchers.ts';
import { modeWithin, type Mode } from './equality.ts';
import { add, addMissing, closestOf, type CompareStep, type Pairing } from './pairing.ts';
import type { Probe } from './probes.ts';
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
  return { ...whole, inner: modeWithin(whole, 'loose', wrap) };
}

export const objectContainingMode = (matcher: AsymmetricMatcher, mode: Mode): Mode =>
  modeOfSample(matcher, mode, (part) => ({ part }));

export const arrayContainingMode = (matcher: AsymmetricMatcher, mode: Mode): Mode =>
  modeOfSample(matcher, mode, (part) => [part]);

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
    const indexes = [...free];
    const closest = yield* closestOf(
      pairing,
      indexes.map((index): Probe => [item, found[index]]),
    );
    const index = indexes[closest.index];
    // A diff against an item that has nothing in common would blame a bystander.
    if (index === undefined || !closest.isRelated) addMissing(pairing, found.length, found.length + added++, item);
    else {
      free.delete(index);
      add(pairing, { index, replaces: true, key: index }, yield comparison.of(item, found[index], inner));
    }
  }
  inside.parts.sort((a, b) => a.index - b.index);
  return undefined;
}
