// Sees a Vitest double being called and read. Nothing wraps the double or its implementation.
import { isPromise } from 'node:util/types';
import type { AnyFunction, Double } from '../../ledger/entries.ts';
import type { NativeMock, Watcher } from '../watcher.ts';

/** Told of each call after its arguments are recorded and before its implementation is picked. */
export type OnCall = (args: unknown[]) => void;

export const TINYSPY = Symbol.for('tinyspy:spy');
export const RECORDS = ['calls', 'results', 'settledResults', 'instances', 'contexts', 'invocationCallOrder'] as const;

interface TinyspyState {
  calls: unknown[][];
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
    get: () => (onCall(state.calls[state.calls.length - 1] ?? []), next),
    set: (value) => void (next = value),
  });
}

type Records = Record<(typeof RECORDS)[number], unknown[]>;
type Outcome = { type: string; value: unknown } | undefined;

/** The records that a call reads after `calls` and `invocationCallOrder`. */
const LATER_READS = 4;

/**
 * From Vitest 4, a call writes to the very records that tests read. It starts with `calls`, and by the time it reads
 * `invocationCallOrder`, `calls` has grown by one: no test does that between two reads.
 */
export function watchRecords(
  mock: NativeMock,
  double: Double,
  watcher: Watcher,
  onCall: OnCall,
  onInstance: (instance: unknown) => void,
): void {
  const state = mock.mock as Records;
  const { calls, results, settledResults, instances, contexts, invocationCallOrder } = state;
  const records: Records = { calls, results, settledResults, instances, contexts, invocationCallOrder };
  let lengthAtRead = Number.NaN;
  let ownReads = 0;

  /** After `new`, the call comes back to store the instance: its result is set, and its settled result not yet. */
  const newInstance = (): unknown => {
    const result = records.results.at(-1) as Outcome;
    const isUnsettled = (records.settledResults.at(-1) as Outcome)?.type === 'incomplete';
    return result?.type === 'return' && isUnsettled && !isPromise(result.value) ? result.value : undefined;
  };
  const onRead = (key: keyof Records): void => {
    if (ownReads > 0) return void (ownReads -= 1);
    if (key === 'invocationCallOrder' && records.calls.length === lengthAtRead + 1) {
      lengthAtRead = Number.NaN;
      ownReads = LATER_READS;
      watcher.unread(double);
      return onCall(records.calls[records.calls.length - 1] as unknown[]);
    }
    lengthAtRead = key === 'calls' ? records.calls.length : Number.NaN;
    const instance = key === 'contexts' || key === 'instances' ? newInstance() : undefined;
    if (!instance) watcher.read(double);
    else if (key === 'instances') onInstance(instance);
  };
  for (const key of RECORDS) {
    Object.defineProperty(state, key, {
      get: () => (onRead(key), records[key]),
      set: (value: unknown[]) => void (records[key] = value),
    });
  }
}
