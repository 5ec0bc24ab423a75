// Finds the call behind `expect(save.mock.calls[0][0].total)`.
import { types } from 'node:util';
import type { Double, FailedAssertion, ShownCall, Usage } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import { showCalls } from '../ledger/shown-calls.ts';
import { spell } from '../source/naming.ts';
import { lastKeyOf, recordedCallsBehind, subjectOf } from '../source/recorded-calls.ts';
import { isObject } from '../values/shape.ts';
import type { FailureContext } from './failure-context.ts';

const MOST_SEARCHED = 50_000;

export interface Pick {
  double: Double;
  calls: ShownCall[];
  /** The calls that the value may be from. */
  holders: number[];
}

/** The calls that hold `value`, under `key` where one is given. It runs no getter. */
function callsHolding({ calls }: Usage, value: unknown, key: string | undefined): number[] {
  let room = MOST_SEARCHED;
  const holds = (args: readonly unknown[]): boolean => {
    const reached = new Set<object>([args]);
    for (const object of reached) {
      if (object === value) return true;
      if (types.isProxy(object) || ArrayBuffer.isView(object)) continue;
      if (Array.isArray(object) && object.length > room) continue;
      for (const name of Object.keys(object)) {
        if ((room -= 1) < 0) return false;
        const inner: unknown = Object.getOwnPropertyDescriptor(object, name)?.value;
        if (Object.is(inner, value) && (key === undefined || name === key)) return true;
        if (isObject(inner)) reached.add(inner);
      }
    }
    return false;
  };
  return calls.flatMap(({ args }, index) => (holds(args) ? index : []));
}

/**
 * That a test read `mock.calls` at some time proves nothing about a later assertion. Either the source must lead from
 * the subject to that read, or the subject must be an object of a call, or a field that a call has under that name.
 */
export function findPick(assertion: FailedAssertion, period: Period, context: FailureContext): Pick | undefined {
  const read = [...period.usages.values()].filter(({ reads, calls }) => reads > 0 && calls.length > 0);
  if (read.length === 0) return undefined;
  const { received, site, matcher } = assertion;
  const { source, call } = (site && context.lineOf(site, matcher)?.syntax) ?? {};
  const subject = call && subjectOf(call);
  const traced = source && subject && recordedCallsBehind(source, subject);
  const key = subject && !isObject(received) ? lastKeyOf(subject) : undefined;
  if (!traced && !isObject(received) && key === undefined) return undefined;

  const name = traced && spell(source, traced);
  const candidates = read.map((usage) => ({ usage, holders: callsHolding(usage, received, key) }));
  const merit = ({ usage, holders }: (typeof candidates)[number]): number =>
    4 * Number(name !== undefined && context.nameOf(usage.double) === name) +
    2 * Number(holders.length > 0) +
    Number(usage.double === period.lastRead);
  const [best] = candidates.filter(({ holders }) => traced || holders.length > 0).sort((a, b) => merit(b) - merit(a));
  if (!best) return undefined;
  const { usage, holders } = best;
  const calls = showCalls(
    usage.calls.map(({ args }) => args),
    usage,
  );
  return { double: usage.double, calls, holders: holders.length > 0 ? holders : calls.map((_, index) => index) };
}
