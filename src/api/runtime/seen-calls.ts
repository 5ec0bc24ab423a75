import { nativeCalls } from '../../environment/implementations.ts';
import type { Call, Period } from '../../recording/records.ts';
import { objectsWithin } from '../../values/take-snapshot.ts';
import { valuesAsOf } from './copies.ts';
import type { ApiHost } from './host.ts';
import type { TargetDouble } from './targets.ts';

/** A call as a verification sees it. */
export interface SeenCall {
  readonly target: TargetDouble;
  /** The runner's own array, which identifies the call. */
  readonly args: readonly unknown[];
  /** Its position among the calls of all doubles. */
  readonly order: number;
  readonly record: Call | undefined;
}

/** The runner's calls of a double, excluding those made by tests other than that of `period`. */
export function callsOf({ watcher }: ApiHost, target: TargetDouble, period: Period): SeenCall[] {
  const { mock, double, isWatched } = target;
  const { calls, invocationCallOrder } = nativeCalls(watcher, mock, double);
  const own = period.usages.get(double)?.calls ?? [];
  let records: Map<unknown, Call> | undefined;
  const recordOf = (args: unknown, index: number): Call | undefined => {
    if (own[index]?.args === args) return own[index];
    if (!records) {
      const outside = [...watcher.recorder.timeline.outside.values()].flatMap(
        ({ usages }) => usages.get(double)?.calls ?? [],
      );
      records = new Map();
      for (const call of [...outside, ...own]) records.set(call.args, call).set(call.forwardedArgs, call);
    }
    return records.get(args);
  };
  const canAttribute = isWatched && period.test !== undefined && !watcher.faults.lostEvidence;
  const seen: SeenCall[] = [];
  for (let index = 0; index < calls.length; index += 1) {
    const args = calls[index] as readonly unknown[];
    const record = recordOf(args, index);
    if (record || !canAttribute) seen.push({ target, args, order: invocationCallOrder[index] ?? 0, record });
  }
  return seen;
}

export const argumentsOf = ({ args, record }: SeenCall): readonly unknown[] => valuesAsOf(args, record?.snapshot);

/**
 * Returns a function that restores a call's arguments. Objects that `expected` contains are identity checks, and are
 * not restored.
 */
export function argumentsFor(expected: readonly unknown[]): (call: SeenCall) => readonly unknown[] {
  let held: ReadonlyMap<object, unknown> | undefined;
  const isHeld = (object: object): boolean => (held ??= objectsWithin(expected)).has(object);
  return ({ args, record }) => valuesAsOf(args, record?.snapshot, isHeld);
}
