// Wrappers for the methods of a native double. All doubles share them: a bound copy is far smaller than a closure.
import type { AnswerStorage, Double } from '../recording/records.ts';
import type { AnyFunction } from '../recording/site.ts';
import { watchJestWhen } from './libraries/jest-when.ts';
import { watchVitestWhen } from './libraries/vitest-when.ts';
import type { Method, NativeMock } from './native-mock.ts';
import type { Watcher } from './watcher.ts';

interface WatchedMock {
  readonly watcher: Watcher;
  readonly mock: NativeMock;
  readonly double: Double;
  /** The arguments that its answers are bound to. */
  readonly bound: readonly unknown[] | undefined;
  /** The runner's own methods, each at the index of its wrapper. */
  readonly natives: unknown[];
}

type Wrapper = (this: WatchedMock, ...args: unknown[]) => unknown;
type Wrap = (name: string, index: number) => Wrapper;

const callNative = ({ natives, mock }: WatchedMock, index: number, args: unknown[]): unknown =>
  Reflect.apply(natives[index] as Method, mock, args);

/** A shorthand calls `mockImplementation` or `mockImplementationOnce`, and the two calls count as one answer. */
const shorthand: Wrap = (name, index) =>
  function shorthand(...args) {
    const { watcher } = this;
    return watcher.withAnswer(watcher.answerSpecOf(shorthand, name, args), () => callNative(this, index, args));
  };

/** A library is installing `implementation`, which may choose among answers that the library keeps. */
function watchDispatcher({ watcher, mock, double }: WatchedMock, implementation: unknown, hook: AnyFunction): void {
  if (typeof implementation !== 'function') return;
  for (const watch of [watchJestWhen, watchVitestWhen])
    watcher.faults.attempt(() => watch(watcher, mock, double, implementation as AnyFunction, hook));
}

const answerSetter =
  (span: AnswerStorage['span']): Wrap =>
  (name, index) =>
    function give(...args) {
      const { watcher, mock, double, bound } = this;
      if (watcher.isInstalling) return callNative(this, index, args);
      const spec = watcher.pendingAnswer === undefined ? watcher.answerSpecOf(give, name, args) : watcher.pendingAnswer;
      if (span === 'lasting' && spec && !spec.site) watchDispatcher(this, args[0], give);
      watcher.give(double, spec, { span, holder: mock, implementation: args[0] as AnyFunction, bound });
      if (span === 'lasting' && spec?.site && watcher.stubbings?.takesAnswer(mock, args[0])) return mock;
      return callNative(this, index, args);
    };

const implementationGetter: Wrap = (_name, index) =>
  function getMockImplementation() {
    const { watcher, double } = this;
    const implementation = callNative(this, index, []);
    if (implementation && watcher.pendingAnswer !== null) watcher.recorder.handedOut(double, implementation);
    return implementation;
  };

const clear: Wrap = (_name, index) =>
  function mockClear() {
    if (!this.bound) this.watcher.recorder.clear(this.double);
    return callNative(this, index, []);
  };

const reset: Wrap = (_name, index) =>
  function mockReset() {
    const { watcher, mock, double } = this;
    watcher.recorder.reset(double, mock);
    watcher.stubbings?.reset(mock);
    // Jest 29.5 gives a spy its original again, which is not an answer.
    return watcher.withAnswer(null, () => callNative(this, index, []));
  };

const restore: Wrap = (name, index) => {
  const resetToo = reset(name, index);
  return function mockRestore() {
    const { recorder } = this.watcher;
    if (recorder.timeline.now().phase === 'body') recorder.usageOf(this.double).restored = true;
    return resetToo.call(this);
  };
};

const WRAPPERS = Object.entries({
  mockReturnValue: shorthand,
  mockReturnValueOnce: shorthand,
  mockResolvedValue: shorthand,
  mockResolvedValueOnce: shorthand,
  mockRejectedValue: shorthand,
  mockRejectedValueOnce: shorthand,
  mockThrow: shorthand,
  mockThrowOnce: shorthand,
  mockReturnThis: shorthand,
  mockImplementation: answerSetter('lasting'),
  mockImplementationOnce: answerSetter('once'),
  withImplementation: answerSetter('temporary'),
  getMockImplementation: implementationGetter,
  mockClear: clear,
  mockReset: reset,
  mockRestore: restore,
}).map(([name, wrap], index) => ({ name, index, wrapper: wrap(name, index) }));

/** Links `mock` to `double`. With `bound`, answers set on `mock` apply only to those arguments. */
export function attachMock(watcher: Watcher, mock: NativeMock, double: Double, bound?: readonly unknown[]): void {
  const watched: WatchedMock = { watcher, mock, double, bound, natives: WRAPPERS.map(({ name }) => mock[name]) };
  for (const { name, index, wrapper } of WRAPPERS) {
    if (typeof watched.natives[index] === 'function') mock[name] = wrapper.bind(watched);
  }
  watcher.recorder.register(mock, double);
  // A library may hide the double behind a proxy, but it can still be found through its methods.
  watcher.recorder.register(mock.mockClear as AnyFunction, double);
}
