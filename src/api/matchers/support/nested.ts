// Helpers for matchers that contain values or other matchers.
import { MISMATCH_REASON } from '../../../values/matcher-marks.ts';
import type { Matching } from '../../runtime/matching.ts';
import type { MatchResult } from './matcher.ts';

/** Whether `actual` matches `expected`. Nested captors capture nothing if it does not. */
export function matchesValue(matching: Matching, actual: unknown, expected: unknown): boolean {
  const captures = matching.attempt(() => matching.equals(actual, expected));
  if (captures) matching.keep(captures);
  return captures !== undefined;
}

/** Why `expected` rejects `actual`, if it is a matcher that provides a reason. */
export function reasonOf(expected: unknown, actual: unknown): string | undefined {
  const matcher = typeof expected === 'object' ? (expected as Record<symbol, unknown> | null) : undefined;
  const explain = matcher?.[MISMATCH_REASON];
  return typeof explain === 'function' ? (explain.call(matcher, actual) as string | undefined) : undefined;
}

/** Checks one part of a value. `part` returns its name. */
export function checkPart(matching: Matching, part: () => string, actual: unknown, expected: unknown): MatchResult {
  if (matchesValue(matching, actual, expected)) return true;
  return () => {
    const reason = reasonOf(expected, actual);
    return `${part()} was ${matching.format(actual)}${reason ? `: ${reason}` : ''}`;
  };
}

/** The first result that is not true. */
export function firstMismatch<T>(items: Iterable<T>, check: (item: T) => MatchResult): MatchResult {
  for (const item of items) {
    const result = check(item);
    if (result !== true) return result;
  }
  return true;
}
