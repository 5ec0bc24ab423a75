// What `verify` and the matchers borrow from a runner's `expect`. Both runners have the same shape here.
import type { Equals } from '../recording/records.ts';
import { requireInternals } from './requirements.ts';

export interface AssertionCounter {
  assertionCalls: number;
}

type Tester = (one: unknown, other: unknown) => boolean | undefined;

interface MatcherContext {
  equals(one: unknown, other: unknown, testers: Tester[]): boolean;
  /** The runner's own list, which grows with `expect.addEqualityTesters`. Jest has it from 29.4. */
  customTesters?: Tester[];
  utils: { iterableEquality: Tester };
}

export interface Expect {
  anything(): { getMatcherContext(): MatcherContext };
  getState(): AssertionCounter;
}

const isUrl = (value: unknown): value is URL =>
  typeof value === 'object' && value !== null && Object.prototype.toString.call(value) === '[object URL]';

/** A URL keeps its content in private fields, so Jest 29 treats any two as equal. */
const urlEquality: Tester = (one, other) => (isUrl(one) && isUrl(other) ? one.href === other.href : undefined);

/** The runner's own list of the testers from `expect.addEqualityTesters`. */
export const testersOf = (expect: Expect): readonly unknown[] =>
  expect.anything().getMatcherContext().customTesters ?? [];

/** Whether a runner would compare the two by identity. Its own equality is many times slower at that. */
export const needsNoTester = (one: unknown, other: unknown, testers: readonly unknown[]): boolean =>
  typeof one !== 'object' && typeof other !== 'object' && testers.length === 0;

/** The equality of the runner's call matchers, with the user's testers. */
export function equalityOf(expect: Expect): Equals {
  const probe = expect.anything();
  requireInternals('The runner', probe, ['getMatcherContext']);
  const { equals, customTesters = [], utils } = probe.getMatcherContext();
  return (actual, expected) => {
    if (needsNoTester(actual, expected, customTesters)) return Object.is(actual, expected);
    // `expect.objectContaining` and similar matchers use the runner's list of testers, so ours must be on it.
    const index = customTesters.length;
    customTesters[index] = urlEquality;
    try {
      return Boolean(equals(actual, expected, [...customTesters, utils.iterableEquality]));
    } finally {
      customTesters.length = index;
    }
  };
}
