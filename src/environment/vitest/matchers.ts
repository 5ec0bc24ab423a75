// Observes Vitest's matchers, which are methods of chai's Assertion.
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
import { equalityOf } from '../expect.ts';
import { wrapMethod, type Assertion, type Method, type TestGlobal } from '../native-mock.ts';
import type { Watcher } from '../watcher.ts';
import type { Chai, Task, VitestModule } from './internals.ts';
import { ownFrameHider, type HideOwnFrames } from './own-frames.ts';

function watched(
  watcher: Watcher,
  { util }: Chai,
  matcher: string,
  native: Method,
  equals: Equals,
  hideOwnFrames: HideOwnFrames,
): Method {
  const failed = (assertion: Assertion, error: unknown): void => {
    if (typeof error !== 'object' || error === null) return;
    hideOwnFrames(error, assertion.wrapper);
    const { name, message } = error as Partial<Error>;
    const failure =
      name === 'AssertionError' || message === STACK_OVERFLOW ? assertionFailed(watcher, assertion, equals) : undefined;
    if (failure) failure.message = message;
  };

  return function wrapper(...expected) {
    const self = this as object;
    const received = util.flag(self, 'object');
    // A chai-style alias delegates to the matcher with the long name.
    if (watcher.matching && watcher.matching === watcher.recorder.doubleOf(received))
      return native.apply(self, expected);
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
    else assertionPassed(watcher, assertion, equals);
    return result;
  };
}

/** The matcher itself, as an equality. Vitest gives a setup file no other way to its testers. */
const equalityOfMatcher =
  ({ Assertion }: Chai, native: Method): Equals =>
  (actual, expected) => {
    try {
      native.call(new Assertion({ value: actual }), { value: expected });
      return true;
    } catch (error) {
      if ((error as Partial<Error> | undefined)?.name === 'AssertionError') return false;
      throw error;
    }
  };

export function watchVitestMatchers({ chai, expect }: VitestModule, watcher: Watcher, global: TestGlobal): void {
  const hideOwnFrames = ownFrameHider(global, chai);
  const { prototype } = chai.Assertion;
  let equality: Equals | undefined;
  const equals: Equals = (actual, expected) => (equality ??= equalityOf(expect))(actual, expected);
  for (const name of Object.getOwnPropertyNames(prototype).filter(isWatchedMatcher)) {
    wrapMethod(prototype, name, (native) =>
      watched(
        watcher,
        chai,
        longName(name),
        native,
        hasOwnEquality(name) ? equalityOfMatcher(chai, native) : equals,
        hideOwnFrames,
      ),
    );
  }
}
