import { MATCHES_ANYTHING, REPEATS } from '../../values/matcher-marks.ts';
import { requireThat } from '../handle.ts';
import type { Expected, InstanceMatcher, Matcher, Untyped, Wildcard } from '../types.ts';
import { isObject, tagOf } from './support/kinds.ts';
import { createMatcher } from './support/matcher.ts';
import { matchesValue, reasonOf } from './support/nested.ts';

const PRIMITIVES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Symbol, 'symbol'],
  [Function, 'function'],
]);

type Class<T> = abstract new (...args: never[]) => T;

/** Under Jest, objects created by Node's own modules are not instances of the tests' built-ins. */
function isBuiltInOfKind(actual: unknown, type: Class<unknown>): boolean {
  return Reflect.get(globalThis, type.name) === type && isObject(actual) && tagOf(actual) === type.name;
}

/**
 * Matches any value, including `null` and `undefined`.
 *
 * @example
 * verify(cache.set).calledWith('user:1', any());
 */
export function any(): Wildcard;
export function any<T = Untyped>(): Matcher<T>;
/**
 * Matches any value of a primitive type, or any instance of a class.
 *
 * @example
 * verify(audit.record).calledWith(any(String), any(Date));
 */
export function any(type: StringConstructor): Matcher<string>;
export function any(type: NumberConstructor): Matcher<number>;
export function any(type: BooleanConstructor): Matcher<boolean>;
export function any(type: BigIntConstructor): Matcher<bigint>;
export function any(type: SymbolConstructor): Matcher<symbol>;
export function any(type: FunctionConstructor): Matcher<(...args: Untyped[]) => Untyped>;
export function any(type: ArrayConstructor): Matcher<Untyped[]>;
export function any(type: ObjectConstructor): Matcher<object>;
export function any<T>(type: { prototype: T } & Class<unknown>): InstanceMatcher<T>;
export function any(...args: unknown[]): Matcher<Untyped> {
  if (args.length === 0) return createMatcher({ name: 'any', marks: { [MATCHES_ANYTHING]: true }, check: () => true });
  // Otherwise a class that failed to import would be treated as `any()`, and match everything.
  requireThat(typeof args[0] === 'function', 'any', 'a class or nothing', args[0]);
  const type = args[0] as Class<unknown>;
  return createMatcher({
    name: 'any',
    description: `any(${type.name})`,
    check(actual, matching) {
      if (args[0] === Object) return (typeof actual === 'object' && actual !== null) || matching.isProxyDouble(actual);
      return typeof actual === PRIMITIVES.get(type) || actual instanceof type || isBuiltInOfKind(actual, type);
    },
  });
}

/**
 * Matches anything except `null` and `undefined`.
 *
 * @example
 * verify(sessions.open).calledWith(notNull());
 */
export function notNull<T = Untyped>(): Matcher<T> {
  return createMatcher({
    name: 'notNull',
    marks: { [MATCHES_ANYTHING]: true },
    check: (actual) => actual !== null && actual !== undefined,
  });
}

/**
 * Matches any number of trailing arguments, each of which must match `expected`.
 *
 * @example
 * verify(logger.info).calledWith('saved', rest(any()));
 */
export function rest<T = Untyped>(expected: NoInfer<Expected<T>>): Matcher<T> {
  return createMatcher({
    name: 'rest',
    operands: [expected],
    marks: {
      [REPEATS]: true,
      [MATCHES_ANYTHING]: isObject(expected) && Reflect.get(expected, MATCHES_ANYTHING) === true,
    },
    check: (actual, matching) =>
      matchesValue(matching, actual, expected) || (() => reasonOf(expected, actual) ?? false),
  });
}
