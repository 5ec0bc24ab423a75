// Stops a call of a double before the runner has chosen its implementation. Only `audit` does that.
import type { Call, Double } from '../recording/records.ts';
import { wrapMethod } from './native-mock.ts';
import type { Watcher } from './watcher.ts';

/** Returns the error that the call throws in place of running, if it must not run. */
export type CallGuard = (double: Double, call: Call) => Error | undefined;

/** A library's dispatcher, or that of `when`, may also pass a call on to the real function. */
export const mayCallThrough = ({ origin }: Double, { answer }: Call): boolean =>
  origin.endsWith('spy') && !(answer?.site && answer.implementation);

/** Without isolation, one watcher serves many test files. */
const guards = new WeakMap<Watcher, CallGuard>();

export function guardCalls(watcher: Watcher, guard: CallGuard): void {
  const isHooked = guards.has(watcher);
  guards.set(watcher, guard);
  if (isHooked) return;
  const refusals = new WeakSet<object>();
  wrapMethod(
    watcher.recorder,
    'call',
    (native) =>
      function (...args) {
        const call = native.apply(this, args) as Call;
        const refusal = guards.get(watcher)?.(args[0] as Double, call);
        if (!refusal) return call;
        refusals.add(refusal);
        throw refusal;
      },
  );
  // The runners' hooks catch whatever the recorder throws, and hand it to this.
  wrapMethod(
    watcher.faults,
    'note',
    (native) =>
      function (error) {
        if (refusals.has(error as object)) throw error;
        return native.call(this, error);
      },
  );
}
