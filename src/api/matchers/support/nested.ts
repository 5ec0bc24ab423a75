// For matchers that hold values or other matchers.
import { MISMATCH_REASON } from '../../../values/matcher-marks.ts';
import type { Matching } from '../../runtime/matching.ts';
import type { MatchResult } from './matcher.ts';

/** Whether `actual` is what `expected` stands for. Captors within keep nothing of a value that is not. */
export function fits(matching: Matching, actual: unknown, expected: unknown): boolean {
  const captures = matching.attempt(() => matching.equals(actual, expected));
  if (captures) matching.keep(captures);
  return captures !== undefined;
}

/** The reason that `expected` gives for refusing `actual`, if it is a matcher that gives one. */
export function reasonOf(expected: unknown, actual: unknown): string | undefined {
  const matcher = typeof expected === 'object' ? (expected as Record<symbol, unknown> | null) : undefined;
  const explain = matcher?.[MISMATCH_REASON];
  return typeof explain === 'function' ? (explain.call(matcher, actual) as string | undefined) : undefined;
}

/** The verdict on one part of a value, which `part` names. */
export function checkPart(matching: Matching, part: () => string, actual: unknown, expected: unknown): MatchResult {
  if (fits(matching, actual, expected)) return true;
  return () => {
    const reason = reasonOf(expected, actual);
    return `${part()} was ${matching.format(actual)}${reason ? `: ${reason}` : ''}`;
  };
}

/** The first verdict that is not true. */
export function firstMismatch<T>(items: Iterable<T>, check: (item: T) => MatchResult): MatchResult {
  for (const item of items) {
    const verdict = check(item);
    if (verdict !== true) return verdict;
  }
  return true;
}
