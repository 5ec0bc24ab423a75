// Observes Jest's matchers through the registry that every copy of `expect` shares.
import { STACK_OVERFLOW } from '../../findings/fingerprint.ts';
import type { Equals } from '../../recording/records.ts';
import {
  assertionFailed,
  assertionPassed,
  hasOwnEquality,
  isWatchedMatcher,
  longName,
  underMatcher,
} from '../assertions.ts';
import { needsNoTester } from '../expect.ts';
import type { TestGlobal } from '../native-mock.ts';
import { requireInternals } from '../requirements.ts';
import type { Watcher } from '../watcher.ts';

interface Result {
  pass: boolean;
  message?: () => string;
}
interface MatcherContext {
  isNot?: boolean;
  customTesters?: unknown[];
  utils: { iterableEquality: unknown };
  equals(a: unknown, b: unknown, testers: unknown[]): boolean;
}
type Matcher = (this: MatcherContext, received: unknown, ...expected: unknown[]) => Result;

export interface Registry {
  matchers: Record<string, Matcher>;
  state: {
    assertionCalls: number;
    expectedAssertionsNumber: number | null;
    isExpectingAssertions: boolean;
    suppressedErrors: unknown[];
  };
}

const REGISTRY = Symbol.for('$$jest-matchers-object');
const BUILT_IN = Symbol.for('$$jest-internal-matcher');

export const registryOf = (global: TestGlobal): Registry => global[REGISTRY] as Registry;

function watched(watcher: Watcher, name: string, native: Matcher): Matcher {
  // A custom matcher that overrides a built-in name could do anything, so it is not wrapped. Its reads still count.
  if (Reflect.get(native, BUILT_IN) !== true) return native;
  const matcher = longName(name);
  const wrapper: Matcher = function (received, ...expected) {
    const negated = Boolean(this.isNot);
    const assertion = { matcher, negated, received, expected, wrapper };
    let result: Result;
    try {
      result = underMatcher(watcher, assertion, () => native.call(this, received, ...expected));
    } catch (error) {
      const overflowed = (error as Partial<Error> | undefined)?.message === STACK_OVERFLOW;
      const failure = overflowed ? assertionFailed(watcher, assertion) : undefined;
      if (failure) failure.message = STACK_OVERFLOW;
      throw error;
    }
    const equals: Equals = (actual, wanted) => {
      if (hasOwnEquality(matcher)) return native.call(this, { value: actual }, { value: wanted }).pass;
      const { customTesters = [], utils } = this;
      return needsNoTester(actual, wanted, customTesters)
        ? Object.is(actual, wanted)
        : this.equals(actual, wanted, [...customTesters, utils.iterableEquality]);
    };
    if (result.pass !== negated) {
      assertionPassed(watcher, assertion, equals);
      return result;
    }
    const failure = assertionFailed(watcher, assertion, equals);
    const { message } = result;
    if (failure && message) result.message = () => (failure.message = message());
    return result;
  };
  return Object.defineProperty(wrapper, BUILT_IN, { value: true });
}

export function watchJestMatchers(global: TestGlobal, watcher: Watcher): void {
  requireInternals('Jest', global, [REGISTRY]);
  const { matchers } = registryOf(global);
  for (const name of Object.keys(matchers).filter(isWatchedMatcher)) {
    let current = watched(watcher, name, matchers[name] as Matcher);
    // A test that imports the `expect` package registers all the matchers again.
    Object.defineProperty(matchers, name, {
      get: () => current,
      set: (native: Matcher) => void (current = watched(watcher, name, native)),
    });
  }
}
