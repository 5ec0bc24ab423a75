import { restoreSnapshot } from '../values/snapshot.ts';
import type { Call, ShownCall, Usage } from './entries.ts';

/** The arguments as they were when the call was made. */
export const argumentsAtCall = (call: Call): readonly unknown[] =>
  restoreSnapshot(call.args, call.snapshot) ?? call.args;

/**
 * Joins the runner's `mock.calls` with what we know of each. A call from an earlier test has no record, and stays as it is.
 * Objects that `keep` accepts count as unchanged.
 */
export function showCalls(
  calls: readonly (readonly unknown[])[],
  usage: Usage | undefined,
  keep?: (object: object) => boolean,
): ShownCall[] {
  const records = new Map<unknown, Call>();
  for (const call of usage?.calls ?? []) records.set(call.args, call).set(call.forwardedArgs, call);
  return Array.from({ length: calls.length }, (_, index) => {
    const args = calls[index] as readonly unknown[];
    const record = records.get(args);
    return { args, argsAtCall: restoreSnapshot(args, record?.snapshot, keep), site: record?.site };
  });
}
