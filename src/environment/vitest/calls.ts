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
    lengthAtRead = Number.NaN;
    const instance = key === 'contexts' || key === 'instances' ? newInstance() : undefined;
    if (!instance) watcher.read(double);
    else if (key === 'instances') onInstance(instance);
  };
  // Each call runs all six, so each names its record: one getter for all would look it up by key.
  const getters: Record<keyof Records, () => unknown[]> = {
    calls() {
      watcher.read(double);
      lengthAtRead = records.calls.length;
      return records.calls;
    },
    invocationCallOrder() {
      if (records.calls.length !== lengthAtRead + 1) onRead('invocationCallOrder');
      else {
        lengthAtRead = Number.NaN;
        ownReads = LATER_READS;
        watcher.unread(double);
        onCall(records.calls[records.calls.length - 1] as unknown[]);
      }
      return records.invocationCallOrder;
    },
    results: () => (ownReads > 0 ? (ownReads -= 1) : onRead('results'), records.results),
    settledResults: () => (ownReads > 0 ? (ownReads -= 1) : onRead('settledResults'), records.settledResults),
    instances: () => (ownReads > 0 ? (ownReads -= 1) : onRead('instances'), records.instances),
    contexts: () => (ownReads > 0 ? (ownReads -= 1) : onRead('contexts'), records.contexts),
  };
  for (const key of RECORDS) {
    Object.defineProperty(state, key, { get: getters[key], set: (value: unknown[]) => void (records[key] = value) });
  }
}
