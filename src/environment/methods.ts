// Wrappers for the methods of a native double. Each double gets some twenty, so each is one closure and no more.
import type { AnyFunction, Double, Slot } from '../ledger/entries.ts';
import type { Method, NativeMock, Watcher } from './watcher.ts';

interface Adoptee {
  readonly watcher: Watcher;
  readonly mock: NativeMock;
  readonly double: Double;
  /** The arguments that its answers are bound to. */
  readonly bound: readonly unknown[] | undefined;
}

type Wrap = (adoptee: Adoptee, native: Method, name: string) => Method;

/** It calls `mockImplementation` or `mockImplementationOnce`, and the two calls are one answer. */
const shorthand: Wrap = ({ watcher }, native, name) =>
  function shorthand(...args) {
    return watcher.offering(watcher.offerOf(shorthand, name, args), () => native.apply(this, args));
  };

const giver =
  (span: Slot['span']): Wrap =>
  (adoptee, native, name) =>
    function give(...args) {
      const { watcher, mock, double, bound } = adoptee;
      const offer = watcher.offer === undefined ? watcher.offerOf(give, name, args) : watcher.offer;
      watcher.give(double, offer, { span, holder: mock, implementation: args[0] as AnyFunction, bound });
      if (span === 'lasting' && offer?.site && watcher.stubbings?.takesAnswer(mock, args[0])) return mock;
      return native.apply(this, args);
    };

const handOut: Wrap = ({ watcher, double }, native) =>
  function getMockImplementation() {
    const implementation = native.call(this);
    if (implementation && watcher.offer !== null) watcher.ledger.handedOut(double, implementation);
    return implementation;
  };

const clear: Wrap = ({ watcher, double, bound }, native) =>
  function mockClear() {
    if (!bound) watcher.ledger.clear(double);
    return native.call(this);
  };

const reset: Wrap = ({ watcher, mock, double }, native) =>
  function mockReset() {
    watcher.ledger.reset(double, mock);
    watcher.stubbings?.reset(mock);
    return native.call(this);
  };

const WRAPS = Object.entries({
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
}).map(([name, wrap]) => ({ name, wrap }));

export function watchMethods(adoptee: Adoptee): void {
  const { mock } = adoptee;
  for (const { name, wrap } of WRAPS) {
    const native = mock[name];
    if (typeof native === 'function') mock[name] = wrap(adoptee, native as Method, name);
  }
}
