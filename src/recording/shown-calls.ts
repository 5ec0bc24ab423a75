import { restoreSnapshot } from '../values/snapshot.ts';
import type { Call, ShownCall, Usage } from './records.ts';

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
  return Array.from(calls, (args) => showCall(args, records.get(args), keep));
}

export function showCall(
  args: readonly unknown[],
  record: Call | undefined,
  keep?: (object: object) => boolean,
): ShownCall {
  return { args, argsAtCall: restoreSnapshot(args, record?.snapshot, keep), site: record?.site };
}

/** Our record of `calls[index]`. Both lists usually end together, which saves the search. */
export function recordOf(
  { calls: records }: Usage,
  calls: readonly (readonly unknown[])[],
  index: number,
): Call | undefined {
  const args = calls[index];
  const isIt = (record: Call | undefined): boolean =>
    args !== undefined && (record?.args === args || record?.forwardedArgs === args);
  const aligned = records[records.length - calls.length + index];
  return isIt(aligned) ? aligned : records.findLast(isIt);
}
