import { requireThat } from '../require.ts';
import type { Matching } from '../runtime/matching.ts';
import type { Matcher } from '../types.ts';
import { tagOf } from './support/kinds.ts';
import { createMatcher, type MatchResult } from './support/matcher.ts';
import { checkPart, firstMismatch } from './support/nested.ts';

const isError = (value: unknown): value is Error =>
  value instanceof Error || /^(Error|DOMException)$/.test(tagOf(value));

/** A built-in class counts by its name, since Node's own errors come from another realm than a Jest test's. */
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

/** An error of the same type, with the same message, and with a cause that is alike in turn. */
export function errorLike<T extends Error>(expected: T): Matcher<T> {
  requireThat(isError(expected), 'errorLike', 'an error', expected);
  return createMatcher({
    name: 'errorLike',
    operands: [expected],
    check: (actual, matching) => compare(matching, actual, expected, '', new Set()),
  });
}
