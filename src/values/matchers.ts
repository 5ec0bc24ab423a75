import { types } from 'node:util';
import { MISMATCH_REASON } from './matcher-marks.ts';

/** An asymmetric matcher such as `expect.any(Number)`, from either runner or from us. */
export interface AsymmetricMatcher {
  asymmetricMatch(actual: unknown): unknown;
  toAsymmetricMatcher?(): string;
  [MISMATCH_REASON]?(actual: unknown): string | undefined;
  /** The argument of a runner's own matcher, and whether it is negated. */
  sample?: unknown;
  inverse?: boolean;
}

export function isMatcher(value: unknown): value is AsymmetricMatcher {
  // A proxy that creates members on demand would look like a matcher.
  if (typeof value !== 'object' || value === null || types.isProxy(value)) return false;
  try {
    return typeof (value as AsymmetricMatcher).asymmetricMatch === 'function';
  } catch {
    return false;
  }
}

/** Returns `undefined` if the matcher accepts the value. A matcher that throws rejects it. */
export function mismatchOf(matcher: AsymmetricMatcher, actual: unknown): { reason: string | undefined } | undefined {
  try {
    return matcher.asymmetricMatch(actual) ? undefined : { reason: matcher[MISMATCH_REASON]?.(actual) };
  } catch (error) {
    return { reason: `the matcher threw: ${(error as Error | undefined)?.message ?? String(error)}` };
  }
}

/** The names of the runners' matchers that wrap a value. */
const HOLDER = /^(Object|Array|String)(Not)?(Containing|Matching)$|^(Not)?ArrayOf$/;

/** The name of such a matcher, which is shown with its sample. */
export function holderName(matcher: AsymmetricMatcher): string | undefined {
  const name = 'sample' in matcher ? String(matcher) : '';
  return HOLDER.test(name) ? name : undefined;
}

export function describeMatcher(matcher: AsymmetricMatcher): string {
  if (typeof matcher.toAsymmetricMatcher === 'function') return matcher.toAsymmetricMatcher();
  const text = String(matcher);
  return text === '[object Object]' ? '[Matcher]' : text;
}
