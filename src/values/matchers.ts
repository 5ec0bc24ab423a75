import { types } from 'node:util';
import { MISMATCH_REASON } from './matcher-marks.ts';

/** `expect.any(Number)` and its kin, from either runner or from us. */
export interface Matcher {
  asymmetricMatch(actual: unknown): unknown;
  toAsymmetricMatcher?(): string;
  [MISMATCH_REASON]?(actual: unknown): string | undefined;
  /** What one of the runner's own matchers was given, and whether it is negated. */
  sample?: unknown;
  inverse?: boolean;
}

export function isMatcher(value: unknown): value is Matcher {
  // A proxy that makes members on demand would claim to be one.
  if (typeof value !== 'object' || value === null || types.isProxy(value)) return false;
  try {
    return typeof (value as Matcher).asymmetricMatch === 'function';
  } catch {
    return false;
  }
}

/** Nothing if the matcher accepts the value. A matcher that throws has refused it. */
export function refusal(matcher: Matcher, actual: unknown): { reason: string | undefined } | undefined {
  try {
    return matcher.asymmetricMatch(actual) ? undefined : { reason: matcher[MISMATCH_REASON]?.(actual) };
  } catch (error) {
    return { reason: `the matcher threw: ${(error as Error | undefined)?.message ?? String(error)}` };
  }
}

/** The runners' matchers that hold a value, by the name that they give themselves. */
const HOLDER = /^(Object|Array|String)(Not)?(Containing|Matching)$|^(Not)?ArrayOf$/;

/** The name of such a matcher, which is shown with its sample. */
export function holderName(matcher: Matcher): string | undefined {
  const name = 'sample' in matcher ? String(matcher) : '';
  return HOLDER.test(name) ? name : undefined;
}

export function describeMatcher(matcher: Matcher): string {
  if (typeof matcher.toAsymmetricMatcher === 'function') return matcher.toAsymmetricMatcher();
  const text = String(matcher);
  return text === '[object Object]' ? '[Matcher]' : text;
}
