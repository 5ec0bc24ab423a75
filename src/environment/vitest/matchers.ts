// Follows Vitest's matchers, which are methods of chai's Assertion.
import { STACK_OVERFLOW } from '../../findings/fingerprint.ts';
import type { Equals } from '../../ledger/entries.ts';
import {
  assertionFailed,
  assertionPassed,
  isWatchedMatcher,
  longName,
  underMatcher,
  type Assertion,
} from '../assertions.ts';
import type { TestGlobal } from '../runner.ts';
import { wrapMethod, type Method, type Watcher } from '../watcher.ts';
import type { Chai, Task } from './internals.ts';

/** Vitest hides its own frames from a stack, and would show our wrapper's as the top one. */
function hideOwnFrames(error: { stack?: unknown }): void {
  if (typeof error.stack !== 'string') return;
  const isOurs = (line: string): boolean => /^\s+at /.test(line) && line.includes(__filename);
  Reflect.set(
    error,
    'stack',
    error.stack
      .split('\n')
      .filter((line) => !isOurs(line))
      .join('\n'),
  );
}

/** Vitest's equality is only to be had as an assertion, which is slow to fail, so it is asked only for the user's testers. */
function equalityOf(global: TestGlobal, { Assertion: ChaiAssertion }: Chai, toEqual: Method): Equals | undefined {
  const registry = global[Symbol.for('$$jest-matchers-object')] as { customEqualityTesters?: unknown[] } | undefined;
  if (!registry?.customEqualityTesters?.length) return undefined;
  return (actual, expected) => {
    try {
      toEqual.call(new ChaiAssertion(actual), expected);
      return true;
    } catch {
      return false;
    }
  };
}

function watched(
  watcher: Watcher,
  chai: Chai,
  matcher: string,
  native: Method,
  equality: () => Equals | undefined,
): Method {
  const { Assertion: ChaiAssertion, util } = chai;
  const failed = (assertion: Assertion, error: unknown): void => {
    if (typeof error !== 'object' || error === null) return;
    hideOwnFrames(error);
    const { name, message } = error as Partial<Error>;
    const failure =
      name === 'AssertionError' || message === STACK_OVERFLOW
        ? assertionFailed(watcher, assertion, equality())
        : undefined;
    if (failure) failure.message = message;
  };
  const holdsFor = ({ negated, expected }: Assertion, mock: unknown): boolean | undefined => {
    const again = new ChaiAssertion(mock);
    util.flag(again, 'negate', negated);
    try {
      native.apply(again, [...expected]);
      return true;
    } catch (error) {
      return (error as Partial<Error> | undefined)?.name === 'AssertionError' ? false : undefined;
    }
  };

  return function wrapper(...expected) {
    const self = this as object;
    const received = util.flag(self, 'object');
    // A chai-style name calls the matcher of the long name.
    if (watcher.matching && watcher.matching === watcher.ledger.doubleOf(received)) return native.apply(self, expected);
    const assertion = { matcher, negated: Boolean(util.flag(self, 'negate')), received, expected, wrapper };
    // `expect.soft` does not throw: it adds its error to the test.
    const softResult = util.flag(self, 'soft')
      ? (util.flag(self, 'vitest-test') as Task | undefined)?.result
      : undefined;
    const errorsBefore = softResult?.errors?.length ?? 0;
    let result: unknown;
    try {
      result = underMatcher(watcher, assertion, () => native.apply(self, expected));
    } catch (error) {
      failed(assertion, error);
      throw error;
    }
    const softError = softResult?.errors?.[errorsBefore];
    if (softError) failed(assertion, softError);
    else assertionPassed(watcher, assertion, (mock) => holdsFor(assertion, mock));
    return result;
  };
}

export function watchVitestMatchers(global: TestGlobal, chai: Chai, watcher: Watcher): void {
  const { prototype } = chai.Assertion;
  const { toEqual } = prototype as { toEqual: Method };
  const equality = (): Equals | undefined => equalityOf(global, chai, toEqual);
  for (const name of Object.getOwnPropertyNames(prototype).filter(isWatchedMatcher)) {
    wrapMethod(prototype, name, (native) => watched(watcher, chai, longName(name), native, equality));
  }
}
