import type { Wording } from '../findings/finding.ts';
import type { Mismatch } from '../ledger/declared.ts';
import type { Answer, Call, Usage } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import { argumentsAtCall } from '../ledger/shown-calls.ts';
import { answerLine, whereRan } from './evidence.ts';
import { accuse, misusesOf, type Accusation } from './misuse.ts';
import type { Observation, RuleContext } from './rule.ts';
import { keepIt } from './wording.ts';

/** Finding the closest answer takes a diff against each, so a loop of unmatched calls is only sampled. */
const MOST_CALLS = 20;

/** Each unused argument-bound answer that is the closest one to an unmatched call, with that call. */
export function mismatchesOf(usage: Usage, { values }: RuleContext): Map<Answer, Call> {
  const mismatches = new Map<Answer, Call>();
  const unused = usage.given.filter((answer) => answer.bound && answer.uses === 0 && answer.kind === 'real');
  if (unused.length === 0) return mismatches;
  const candidates = unused.map((answer) => answer.bound ?? []);
  for (const call of usage.calls.filter((each) => each.unmatched && !each.late).slice(0, MOST_CALLS)) {
    const answer = unused[values.closest(argumentsAtCall(call), candidates)];
    if (answer && !mismatches.has(answer)) mismatches.set(answer, call);
  }
  return mismatches;
}

const word = (name: string, detail: string): Wording => ({
  message: `${name} was called with arguments that none of its answers expects.`,
  detail,
  remedy: `Correct the arguments here or in the code, or add an answer for this call. ${keepIt(name)}`,
});

/** A call that matched no stubbing of `when`. */
export const refusedCall = (misuse: Mismatch): Accusation => accuse(misuse, (name) => word(name, misuse.diff));

export function* argumentMismatch(period: Period, context: RuleContext): Generator<Observation> {
  for (const usage of period.usages.values()) {
    for (const misuse of misusesOf(usage)) if (misuse.kind === 'mismatch') yield refusedCall(misuse);
    for (const answer of usage.served) {
      const line = answer.bound && answerLine(answer);
      if (line) yield line;
    }
    for (const [answer, call] of mismatchesOf(usage, context)) {
      const line = answerLine(answer);
      if (!line) continue;
      yield {
        ...line,
        problem: {
          ran: whereRan(period, answer.givenIn, answer.givenInBody),
          word: (name) => word(name, context.values.diffArguments(answer.bound ?? [], argumentsAtCall(call))),
        },
      };
    }
  }
}
