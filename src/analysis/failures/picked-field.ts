// Finds the call behind `expect(save.mock.calls[0][0].total)`.
import { types } from 'node:util';
import { ANONYMOUS } from '../../findings/finding.ts';
import type { Double, FailedAssertion, Period, ShownCall, Usage } from '../../recording/records.ts';
import { showCalls } from '../../recording/shown-calls.ts';
import { spell } from '../../source/naming.ts';
import { lastKeyOf, recordedCallsBehind, subjectOf } from '../../source/recorded-calls.ts';
import { isObject } from '../../values/shape.ts';
import type { FailureContext } from './failure-context.ts';

const MOST_SEARCHED = 50_000;

export interface Pick {
  double: Double;
  name: string;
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

  const spelled = traced && spell(source, traced);
  const lastWord = (name: string | undefined): string | undefined => name?.split('.').at(-1);
  const candidates = read.map((usage) => {
    const name = context.nameOf(usage.double);
    const holders = callsHolding(usage, received, key);
    // A read within the subject itself is the last before the assertion.
    const readHere = traced && traced.loc?.start.line === subject.loc?.start.line && usage.double === period.lastRead;
    const signs = [name === spelled, readHere, lastWord(name) === lastWord(spelled), holders.length > 0];
    const merit = signs.reduce((sum: number, sign) => sum * 2 + Number(Boolean(sign)), 0);
    return { usage, holders, merit, name: name === ANONYMOUS ? (spelled ?? name) : name };
  });
  const [best] = candidates.sort((a, b) => b.merit - a.merit);
  if (!best || (best.merit === 0 && !(traced && read.length === 1))) return undefined;
  const { usage, holders, name } = best;
  const calls = showCalls(
    usage.calls.map(({ args }) => args),
    usage,
  );
  return { double: usage.double, name, calls, holders: holders.length > 0 ? holders : calls.map((_, index) => index) };
}
