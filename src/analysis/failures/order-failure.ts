// Explains a failed `toHaveBeenCalledBefore` or `toHaveBeenCalledAfter`.
import { ANONYMOUS } from '../../findings/finding.ts';
import type { Hint } from '../../findings/record.ts';
import { calledAs } from '../../findings/wording.ts';
import type { FailedAssertion, ShownCall } from '../../recording/records.ts';
import { spell } from '../../source/doubles/naming.ts';
import { briefArguments } from '../../values/format.ts';
import { counted } from '../../values/words.ts';
import { BRIEF_WIDTH, MAX_LISTED, whoseCall, type CallList } from './call-list.ts';
import type { Explanation, FailureContext } from './failure-context.ts';

interface Side {
  name: string;
  calls: readonly ShownCall[];
  turns: readonly number[];
}

/** The first calls of each side, in the order in which they were made. */
function inOrder(sides: readonly Side[], context: FailureContext): Hint[] {
  const all = sides
    .flatMap(({ name, calls, turns }) => calls.map((call, index) => ({ name, call, index, turn: turns[index] ?? 0 })))
    .sort((a, b) => a.turn - b.turn);
  const listed = all.flatMap(({ name, call, index }, place): Hint[] => {
    if (index >= MAX_LISTED / 2) return [];
    const position = call.site && context.locate(call.site);
    const text = calledAs(name) + briefArguments(call.argsAtCall ?? call.args, BRIEF_WIDTH);
    return [{ message: `Call ${place + 1}${whoseCall(call)}: ${text}`, ...(position && { position }) }];
  });
  const more = all.length - listed.length;
  return more > 0 ? [...listed, { message: `and ${counted(more, 'more call')}` }] : listed;
}

export function explainOrder(
  assertion: FailedAssertion,
  list: CallList,
  context: FailureContext,
): Explanation | undefined {
  const { order, matcher, negated, site } = assertion;
  if (!order) return undefined;
  const { source, call } = (site && context.lineOf(site, matcher)?.syntax) ?? {};
  const written = source && call?.arguments[0] && spell(source, call.arguments[0]);
  const other = {
    ...order.other,
    name: written ?? (order.other.double ? context.nameOf(order.other.double) : ANONYMOUS),
  };
  const sides = [{ name: list.name, calls: list.calls, turns: order.turns }, other];
  const uncalled = sides.filter(({ calls }) => calls.length === 0).map(({ name }) => name);
  const relation = `${negated ? 'not ' : ''}to be first called ${matcher.endsWith('Before') ? 'before' : 'after'}`;
  const absence =
    uncalled.length === 2
      ? ', but neither was called'
      : uncalled.map((name) => `, but ${name} was never called`).join('');
  return { headline: `${list.name} was expected ${relation} ${other.name}${absence}.`, calls: inOrder(sides, context) };
}
