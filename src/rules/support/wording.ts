// Phrases that several rules share.
import { ANONYMOUS } from '../../findings/finding.ts';
import type { Call } from '../../recording/records.ts';
import { argumentsAtCall } from '../../recording/shown-calls.ts';
import type { Values } from '../rule.ts';

/** A loop can make a million calls, and the first few are enough to show. */
export const MOST_CALLS = 50;

/** The double in suggested code, which has a gap where no expression names it. */
export const inCode = (code: string | undefined): string => code ?? '…';

/** The double in a list of its calls. */
export const calledAs = (name: string): string => (name === ANONYMOUS ? 'fn' : name);

export const keepIt = (code: string | undefined): string =>
  code ? `To keep it: lenient(${code}).` : 'To keep it, pass the double to lenient().';

export const times = (count: number): string => (count === 1 ? 'once' : `${count} times`);

export function listCalls(name: string, calls: readonly Call[], values: Values, total: number = calls.length): string {
  const shown = calls
    .slice(0, MOST_CALLS)
    .map((call) => calledAs(name) + values.formatArguments(argumentsAtCall(call)));
  return [...shown, ...(total > shown.length ? [`… and ${total - shown.length} more`] : [])].join('\n');
}
