// Checks for one type of value, which reject any other type with a reason.
import type { Matching } from '../../runtime/matching.ts';
import type { Definition, MatchResult } from './matcher.ts';

type TypedCheck<T> = (actual: T, matching: Matching) => MatchResult;

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> => Object(value) === value;

/** The class name of a built-in, from any realm. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

export const onString =
  (check: TypedCheck<string>): Definition['check'] =>
  (actual, matching) =>
    typeof actual === 'string' ? check(actual, matching) : 'was not a string';

export const isNumeric = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';

export const onNumber =
  (check: TypedCheck<number | bigint>): Definition['check'] =>
  (actual, matching) =>
    isNumeric(actual) ? check(actual, matching) : 'was not a number';

/** A string does not count as a collection, and an iterator is not consumed. */
export const onItems =
  (check: TypedCheck<unknown[]>): Definition['check'] =>
  (actual, matching) => {
    if (!isObject(actual) || typeof actual[Symbol.iterator] !== 'function') return 'was not a collection';
    if (typeof actual.next === 'function') return 'was an iterator, which can be read only once';
    return check([...(actual as unknown as Iterable<unknown>)], matching);
  };

export const itemCount = (count: number): string => `had ${count} ${count === 1 ? 'item' : 'items'}`;
