// The call sites and suggested assertions that the rules about commands report.
import type { Circumstance } from '../../findings/record.ts';
import type { DetailLine } from '../../findings/wording.ts';
import type { Double } from '../../recording/records.ts';
import { passesFunction } from '../../recording/senders.ts';
import { argumentsAtCall } from '../../recording/shown-calls.ts';
import type { Site } from '../../recording/site.ts';
import type { Call } from '../evidence.ts';
import type { Values } from '../rule.ts';
import { calledWith, MOST_CALLS } from './wording.ts';

const MOST_ASSERTIONS = 3;

/** Where the calls were made, with `undefined` for a library. Calls beyond the first few have no known place. */
export const sitesOf = (calls: readonly Call<'senders'>[]): (Site | undefined)[] =>
  calls.filter(({ traced }) => traced).map(({ site }) => site);

export const circumstancesOfCalls = ({ logs }: Double, calls: readonly Call[]): Circumstance[] => [
  ...(logs ? (['logs'] as const) : []),
  ...(calls.every(passesFunction) ? (['passes-function'] as const) : []),
];

/** An assertion for the first call from each place. */
export function assertionsFor(calls: readonly Call<'senders'>[], values: Values): DetailLine[] {
  const firsts = calls
    .slice(0, MOST_CALLS)
    .filter(
      (call, index) => index === 0 || (call.traced && calls.findIndex(({ site }) => site === call.site) === index),
    );
  const lists = firsts
    .slice(0, MOST_ASSERTIONS)
    .map((call) => values.argumentsToAssert(argumentsAtCall(call), call.args));
  return [...new Set(lists)].map(calledWith);
}
