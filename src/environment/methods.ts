// Wrappers for the methods of a native double. All doubles share them: a bound copy is far smaller than a closure.
import type { AnswerStorage, Double } from '../recording/records.ts';
import type { AnyFunction } from '../recording/site.ts';
import type { Method, NativeMock } from './native-mock.ts';
import type { Watcher } from './watcher.ts';

interface WatchedMock {
  readonly watcher: Watcher;
  readonly mock: NativeMock;
  readonly double: Double;
  /** The arguments that its answers are bound to. */
  readonly bound: readonly unknown[] | undefined;
  /** The runner's own methods, each at the place of its wrapper. */
  readonly natives: unknown[];
}

type Wrapper = (this: WatchedMock, ...args: unknown[]) => unknown;
type Wrap = (name: string, place: number) => Wrapper;

const callNative = ({ natives, mock }: WatchedMock, place: number, args: unknown[]): unknown =>
  Reflect.apply(natives[place] as Method, mock, args);

/** It calls `mockImplementation` or `mockImplementationOnce`, and the two calls are one answer. */
const shorthand: Wrap = (name, place) =>
  function shorthand(...args) {
    const { watcher } = this;
    return watcher.withAnswer(watcher.answerSpecOf(shorthand, name, args), () => callNative(this, place, args));
  };

const giver =
  (span: AnswerStorage['span']): Wrap =>
  (name, place) =>
    function give(...args) {
      const { watcher, mock, double, bound } = this;
      if (watcher.isInstalling) return callNative(this, place, args);
      const spec = watcher.pendingAnswer === undefined ? watcher.answerSpecOf(give, name, args) : watcher.pendingAnswer;
      watcher.give(double, spec, { span, holder: mock, implementation: args[0] as AnyFunction, bound });
      if (span === 'lasting' && spec?.site && watcher.stubbings?.takesAnswer(mock, args[0])) return mock;
      return callNative(this, place, args);
    };

const handOut: Wrap = (_name, place) =>
  function getMockImplementation() {
    const { watcher, double } = this;
    const implementation = callNative(this, place, []);
    if (implementation && watcher.pendingAnswer !== null) watcher.recorder.handedOut(double, implementation);
    return implementation;
  };

const clear: Wrap = (_name, place) =>
  function mockClear() {
    if (!this.bound) this.watcher.recorder.clear(this.double);
    return callNative(this, place, []);
  };

const reset: Wrap = (_name, place) =>
  function mockReset() {
    const { watcher, mock, double } = this;
    watcher.recorder.reset(double, mock);
    watcher.stubbings?.reset(mock);
    return callNative(this, place, []);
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
  mockImplementation: giver('lasting'),
  mockImplementationOnce: giver('once'),
  withImplementation: giver('temporary'),
  getMockImplementation: handOut,
  mockClear: clear,
  mockReset: reset,
  mockRestore: reset,
}).map(([name, wrap], place) => ({ name, place, wrapper: wrap(name, place) }));

/** Makes `mock` stand for `double`. With `bound`, its answers are the double's answers for those arguments. */
export function attachMock(watcher: Watcher, mock: NativeMock, double: Double, bound?: readonly unknown[]): void {
  const watched: WatchedMock = { watcher, mock, double, bound, natives: WRAPPERS.map(({ name }) => mock[name]) };
  for (const { name, place, wrapper } of WRAPPERS) {
    if (typeof watched.natives[place] === 'function') mock[name] = wrapper.bind(watched);
  }
  watcher.recorder.register(mock, double);
  // A library may hide the double behind a proxy, but its methods still lead to it.
  watcher.recorder.register(mock.mockClear as AnyFunction, double);
}
