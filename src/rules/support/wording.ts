// Lines of detail that several rules share.
import type { DetailLine } from '../../findings/wording.ts';
import { argumentsAtCall } from '../../recording/shown-calls.ts';
import type { Call } from '../evidence.ts';
import type { Values } from '../rule.ts';

/** A loop can make a million calls, and the first few are enough to show. */
export const MOST_CALLS = 50;

export const times = (count: number): string => (count === 1 ? 'once' : `${count} times`);

/** The double's name, followed by `rest`. */
export const callLine = (rest: string, label = ''): DetailLine => ({ id: 'call', label, rest });

/** Code with an expression for the double in the middle. */
export const snippet = (before: string, after: string): DetailLine => ({ id: 'snippet', before, after });

export const calledWith = (args: string): DetailLine => snippet('expect(', `).toHaveBeenCalledWith${args};`);

/** A run of equal calls is shown once, with its count. */
export function listCalls(calls: readonly Call[], values: Values, total: number = calls.length): DetailLine[] {
  const shown = calls.slice(0, MOST_CALLS).map((call) => values.formatArguments(argumentsAtCall(call)));
  const starts = shown.flatMap((args, index) => (args === shown[index - 1] ? [] : index));
  const lines = starts.map((start, index) => {
    const count = (starts[index + 1] ?? shown.length) - start;
    return callLine(`${shown[start]}${count > 1 ? `  // ${count} times` : ''}`);
  });
  return total > shown.length ? [...lines, `… and ${total - shown.length} more`] : lines;
}
