// Phrases that several rules share.
import { ANONYMOUS } from '../../findings/finding.ts';
import type { Call } from '../../recording/records.ts';
import { argumentsAtCall } from '../../recording/shown-calls.ts';
import type { Values } from '../rule.ts';

/** A loop can make a million calls, and the first few are enough to show. */
export const MOST_CALLS = 50;

/** The name to use in suggested code. */
export const inCode = (name: string): string => (name === ANONYMOUS ? 'theDouble' : name);

export const keepIt = (name: string): string => `To keep it: lenient(${inCode(name)}).`;

export const times = (count: number): string => (count === 1 ? 'once' : `${count} times`);

export function listCalls(name: string, calls: readonly Call[], values: Values): string {
  const shown = calls.slice(0, MOST_CALLS).map((call) => inCode(name) + values.formatArguments(argumentsAtCall(call)));
  return [...shown, ...(calls.length > shown.length ? [`… and ${calls.length - shown.length} more`] : [])].join('\n');
}
