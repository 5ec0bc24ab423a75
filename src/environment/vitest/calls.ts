// Observes calls and reads of a Vitest double, without wrapping the double or its implementation.
import { isPromise } from 'node:util/types';
import type { Double } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import type { NativeMock } from '../native-mock.ts';
import type { Watcher } from '../watcher.ts';

/** Invoked for each call, after its arguments are recorded and before its implementation is chosen. Its result is not in `results` yet. */
export type OnCall = (args: unknown[], results: unknown[]) => void;

export const TINYSPY = Symbol.for('tinyspy:spy');
export const RECORDS = ['calls', 'results', 'settledResults', 'instances', 'contexts', 'invocationCallOrder'] as const;

interface TinyspyState {
  calls: unknown[][];
  results: unknown[];
  next: unknown;
}

/** Vitest 3: `mock` is a view that calls never touch, and a call reads tinyspy's `next` exactly once. */
export function watchTinyspy(mock: NativeMock, double: Double, watcher: Watcher, onCall: OnCall): void {
  const view = mock.mock as object;
  for (const key of [...RECORDS, 'lastCall']) {
    const native = Object.getOwnPropertyDescriptor(view, key)?.get as AnyFunction;
    Object.defineProperty(view, key, { get: () => (watcher.read(double), native.call(view as never)) });
  }
  const state = mock[TINYSPY] as TinyspyState;
  let { next } = state;
  Object.defineProperty(state, 'next', {
    get: () => (onCall(state.calls[state.calls.length - 1] ?? [], state.results), next),
    set: (value) => void (next = value),
  });
}

type Records = Record<(typeof RECORDS)[number], unknown[]>;
type MockResult = { type: string; value: unknown } | undefined;
/** One function is both getter and setter, which halves the number of closures per double. */
type Accessor = (...given: [] | [unknown[]]) => unknown[];

/** How many records a call reads after `calls` and `invocationCallOrder`. */
const LATER_READS = 4;
/** A sentinel: adding one to it never equals an array's length. */
const NO_LENGTH = -2;

/**
 * After `new`, Vitest reads the records again to store the instance. The result is set by then, but not yet settled.
 */
function newInstance(results: unknown[], settledResults: unknown[]): unknown {
  const result = results.at(-1) as MockResult;
  const isUnsettled = (settledResults.at(-1) as MockResult)?.type === 'incomplete';
  return result?.type === 'return' && isUnsettled && !isPromise(result.value) ? result.value : undefined;
}

/**
 * From Vitest 4, a call writes to the same records that tests read. It reads `calls` first, and `calls` has grown by
 * one when it reads `invocationCallOrder`. That pattern distinguishes a call from a test's reads.
 */
export function watchRecords(
  mock: NativeMock,
  double: Double,
  watcher: Watcher,
  onCall: OnCall,
  onInstance: (instance: unknown) => void,
): void {
  const state = mock.mock as Records;
  let { calls, results, settledResults, instances, contexts, invocationCallOrder } = state;
  let lengthAtRead = NO_LENGTH;
  let ownReads = 0;

  const read = (key: keyof Records, record: unknown[]): unknown[] => {
    if (ownReads > 0) {
      ownReads -= 1;
      return record;
    }
    lengthAtRead = NO_LENGTH;
    const instance = key === 'contexts' || key === 'instances' ? newInstance(results, settledResults) : undefined;
    if (!instance) watcher.read(double);
    else if (key === 'instances') onInstance(instance);
    return record;
  };
  // Every call runs all six accessors, so they are written out: a shared one would need a slower lookup by key.
  const accessors: Record<keyof Records, Accessor> = {
    calls(...given) {
      if (given.length === 1) return (calls = given[0]);
      watcher.read(double);
      lengthAtRead = calls.length;
      return calls;
    },
    invocationCallOrder(...given) {
      if (given.length === 1) return (invocationCallOrder = given[0]);
      const isCall = calls.length === lengthAtRead + 1;
      lengthAtRead = NO_LENGTH;
      if (!isCall) watcher.read(double);
      else {
        ownReads = LATER_READS;
        watcher.unread(double);
        onCall(calls[calls.length - 1] as unknown[], results);
      }
      return invocationCallOrder;
    },
    results: (...given) => (given.length === 1 ? (results = given[0]) : read('results', results)),
    settledResults: (...given) =>
      given.length === 1 ? (settledResults = given[0]) : read('settledResults', settledResults),
    instances: (...given) => (given.length === 1 ? (instances = given[0]) : read('instances', instances)),
    contexts: (...given) => (given.length === 1 ? (contexts = given[0]) : read('contexts', contexts)),
  };
  for (const key of RECORDS) Object.defineProperty(state, key, { get: accessors[key], set: accessors[key] });
}
