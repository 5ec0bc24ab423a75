import { isObject, restoreSnapshot } from '../values/snapshot.ts';
import type { Call, ShownCall, Usage } from './records.ts';

/** The arguments as they were when the call was made. */
export const argumentsAtCall = (call: Call): readonly unknown[] =>
  restoreSnapshot(call.args, call.snapshot) ?? call.args;

/** A ref of React's or Vue's. It is passed so that the framework can fill and clear it later, which is no change to an argument. */
function isRef(object: object): boolean {
  if (Object.hasOwn(object, 'current')) return Object.keys(object).length === 1;
  return Object.hasOwn(object, '__v_isRef');
}

/**
 * Combines the runner's `mock.calls` with our records. A call from an earlier test has no record and is shown as it is.
 * Refs, and objects that `keep` accepts, count as unchanged.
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
  const isKept = (object: object): boolean => isRef(object) || keep?.(object) === true;
  return { args, argsAtCall: restoreSnapshot(args, record?.snapshot, isKept), site: record?.site };
}

/** Our record of `calls[index]`. The two lists usually align at the end, which avoids a search. */
export function recordOf(
  { calls: records }: Usage,
  calls: readonly (readonly unknown[])[],
  index: number,
): Call | undefined {
  const args = calls[index];
  const matches = (record: Call | undefined): boolean =>
    args !== undefined && (record?.args === args || record?.forwardedArgs === args);
  const aligned = records[records.length - calls.length + index];
  return matches(aligned) ? aligned : records.findLast(matches);
}

/**
 * Finds `value` in the call's current arguments or in the list of calls, and returns what was in each such place at
 * call time, if it has changed since. A primitive comes with its key. Runs no getters.
 */
export function valuesAtCall({ args, argsAtCall }: ShownCall, value: unknown): { key?: string; value: unknown }[] {
  const own = (object: unknown, key: string): unknown =>
    isObject(object) ? Object.getOwnPropertyDescriptor(object, key)?.value : undefined;
  if (Array.isArray(value) && value.includes(args))
    return [{ value: value.map((each) => (each === args ? argsAtCall : each)) }];
  const found: { key?: string; value: unknown }[] = [];
  const changed = new Map<object, unknown>([[args, argsAtCall]]);
  for (const [now, before] of changed) {
    if (now === value) found.push({ value: before });
    for (const key of isObject(before) ? Object.keys(now) : []) {
      const [inner, earlier] = [own(now, key), own(before, key)];
      if (Object.is(inner, earlier)) continue;
      if (!isObject(inner) && Object.is(inner, value)) found.push({ key, value: earlier });
      else if (isObject(inner) && !changed.has(inner)) changed.set(inner, earlier);
    }
  }
  return found;
}
