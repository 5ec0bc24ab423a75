import { requireThat } from '../handle.ts';
import type { Matching } from '../runtime/matching.ts';
import type { Matcher } from '../types.ts';
import { tagOf } from './support/kinds.ts';
import { createMatcher, type MatchResult } from './support/matcher.ts';
import { checkPart, firstMismatch } from './support/nested.ts';

const isError = (value: unknown): value is Error =>
  value instanceof Error || /^(Error|DOMException)$/.test(tagOf(value));

/** Built-in classes are compared by name, since Node's own errors come from a different realm than a Jest test's. */
function isSameType({ constructor: one }: Error, { constructor: other }: Error): boolean {
  const isBuiltIn = (type: unknown): boolean => Function.prototype.toString.call(type).endsWith('{ [native code] }');
  return one === other || (one.name === other.name && isBuiltIn(one) && isBuiltIn(other));
}

function compare(
  matching: Matching,
  actual: unknown,
  expected: unknown,
  path: string,
  seen: Set<unknown>,
): MatchResult {
  if (!isError(expected)) return checkPart(matching, () => path, actual, expected);
  const subject = path && `${path} `;
  if (!isError(actual)) return `${subject}was not an error`;
  if (!isSameType(actual, expected)) {
    const twin = actual.constructor.name === expected.constructor.name ? 'another class named ' : '';
    return `${subject}was of type ${twin}${actual.constructor.name}`;
  }
  const within = (key: string): string => (path ? `${path}.${key}` : key);
  const fields = firstMismatch(['name', 'message'] as const, (key) =>
    checkPart(matching, () => within(key), actual[key], expected[key]),
  );
  if (fields !== true || seen.has(expected)) return fields;
  return compare(matching, actual.cause, expected.cause, within('cause'), seen.add(expected));
}

/**
 * Matches an error with the same type and message, and with a `cause` that matches in the same way.
 *
 * @example
 * verify(logger.error).calledWith(errorLike(new RangeError('quantity must be positive')));
 */
export function errorLike<T extends Error>(expected: T): Matcher<T> {
  requireThat(isError(expected), 'errorLike', 'an error', expected);
  return createMatcher({
    name: 'errorLike',
    operands: [expected],
    check: (actual, matching) => compare(matching, actual, expected, '', new Set()),
  });
}
