// Finds the call behind `expect(save.mock.calls[0][0].total)`.
import { types } from 'node:util';
import { ANONYMOUS } from '../../findings/finding.ts';
import type { Double, FailedAssertion, Period, ShownCall } from '../../recording/records.ts';
import { spell } from '../../source/doubles/naming.ts';
import { lastKeyOf, recordedCallsBehind, subjectOf } from '../../source/tests/recorded-calls.ts';
import { isObject } from '../../values/shape.ts';
import type { FailureContext } from './failure-context.ts';

const MAX_SEARCHED = 50_000;

export interface PickedCall {
  double: Double;
  name: string;
  calls: readonly ShownCall[];
  /** The indexes of the calls that the value may come from. */
  holders: number[];
}

/** The calls that contain `value`, under `key` if that is given. Runs no getters. */
function callsContaining(calls: readonly ShownCall[], value: unknown, key: string | undefined): number[] {
  let room = MAX_SEARCHED;
  const contains = (args: readonly unknown[]): boolean => {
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
  return calls.flatMap(({ args }, index) => (contains(args) ? index : []));
}

/**
 * An earlier read of `mock.calls` proves nothing about this assertion. Either the source must trace the subject to that
 * read, or the subject must be an object in a call's arguments, or a field there with the same name.
 */
export function findPick(assertion: FailedAssertion, period: Period, context: FailureContext): PickedCall | undefined {
  const read = assertion.readDoubles.map((double, index) => ({ double, calls: assertion.readCalls[index] ?? [] }));
  if (read.length === 0) return undefined;
  const { received, site, matcher } = assertion;
  const { source, call } = (site && context.lineOf(site, matcher)?.syntax) ?? {};
  const subject = call && subjectOf(call);
  const traced = source && subject && recordedCallsBehind(source, subject);
  const key = subject && !isObject(received) ? lastKeyOf(subject) : undefined;
  if (!traced && !isObject(received) && key === undefined) return undefined;

  const spelled = traced && spell(source, traced);
  const lastWord = (name: string | undefined): string | undefined => name?.split('.').at(-1);
  const candidates = read.map(({ double, calls }) => {
    const name = context.nameOf(double);
    const holders = callsContaining(calls, received, key);
    // A read inside the subject expression is the last one before the assertion.
    const readHere = traced && traced.loc?.start.line === subject.loc?.start.line && double === period.lastRead;
    const clues = [name === spelled, readHere, lastWord(name) === lastWord(spelled), holders.length > 0];
    const score = clues.reduce((sum: number, clue) => sum * 2 + Number(Boolean(clue)), 0);
    return { double, calls, holders, score, name: name === ANONYMOUS ? (spelled ?? name) : name };
  });
  const [best] = candidates.sort((a, b) => b.score - a.score);
  if (!best || (best.score === 0 && !(traced && read.length === 1))) return undefined;
  const { double, calls, holders, name } = best;
  return { double, name, calls, holders: holders.length > 0 ? holders : calls.map((_, index) => index) };
}
