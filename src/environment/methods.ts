// Wrappers for the methods of a native double. All doubles share them: a bound copy is far smaller than a closure.
import type { AnyFunction, Double, Slot } from '../ledger/entries.ts';
import type { Method, NativeMock, Watcher } from './watcher.ts';

interface Adoptee {
  readonly watcher: Watcher;
  readonly mock: NativeMock;
  readonly double: Double;
  /** The arguments that its answers are bound to. */
  readonly bound: readonly unknown[] | undefined;
  /** The runner's own methods, each at the place of its wrapper. */
  readonly natives: unknown[];
}

type Wrapper = (this: Adoptee, ...args: unknown[]) => unknown;
type Wrap = (name: string, place: number) => Wrapper;

const callNative = ({ natives, mock }: Adoptee, place: number, args: unknown[]): unknown =>
  Reflect.apply(natives[place] as Method, mock, args);

/** It calls `mockImplementation` or `mockImplementationOnce`, and the two calls are one answer. */
const shorthand: Wrap = (name, place) =>
  function shorthand(...args) {
    const { watcher } = this;
    return watcher.offering(watcher.offerOf(shorthand, name, args), () => callNative(this, place, args));
  };

const giver =
  (span: Slot['span']): Wrap =>
  (name, place) =>
    function give(...args) {
      const { watcher, mock, double, bound } = this;
      if (watcher.isInstalling) return callNative(this, place, args);
      const offer = watcher.offer === undefined ? watcher.offerOf(give, name, args) : watcher.offer;
      watcher.give(double, offer, { span, holder: mock, implementation: args[0] as AnyFunction, bound });
      if (span === 'lasting' && offer?.site && watcher.stubbings?.takesAnswer(mock, args[0])) return mock;
      return callNative(this, place, args);
    };

const handOut: Wrap = (_name, place) =>
  function getMockImplementation() {
    const { watcher, double } = this;
    const implementation = callNative(this, place, []);
    if (implementation && watcher.offer !== null) watcher.ledger.handedOut(double, implementation);
    return implementation;
  };

const clear: Wrap = (_name, place) =>
  function mockClear() {
    if (!this.bound) this.watcher.ledger.clear(this.double);
    return callNative(this, place, []);
  };

const reset: Wrap = (_name, place) =>
  function mockReset() {
    const { watcher, mock, double } = this;
    watcher.ledger.reset(double, mock);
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

export function watchMethods(watcher: Watcher, mock: NativeMock, double: Double, bound: Adoptee['bound']): void {
  const adoptee: Adoptee = { watcher, mock, double, bound, natives: WRAPPERS.map(({ name }) => mock[name]) };
  for (const { name, place, wrapper } of WRAPPERS) {
    if (typeof adoptee.natives[place] === 'function') mock[name] = wrapper.bind(adoptee);
  }
}
