import type { Description, PhraseOf } from '../findings/wording.ts';
import type { Answer, Mismatch } from '../recording/records.ts';
import { argumentsAtCall } from '../recording/shown-calls.ts';
import type { Call, Period, Usage } from './evidence.ts';
import { defineRule, type Observation, type RuleContext, type Violation } from './rule.ts';
import { answerLine, misuseLine } from './support/lines.ts';
import { misusesOf, usagesWhere } from './support/usage.ts';

const messages = {
  mismatch: '{{double}} was called with arguments that none of its answers expects.',
  correct: 'Correct the arguments here or in the code, or add an answer for this call. {{keep}}',
} as const;

export const argumentMismatch = defineRule({
  name: 'argument-mismatch',
  summary: "A call matched none of a double's argument-bound answers.",
  category: 'stub',
  preset: 'recommended',
  severity: 'error',
  needs: ['mismatches'],
  explainsFailures: true,
  messages,
  check,
});

/** Finding the closest answer needs a diff against each, so only the first unmatched calls are checked. */
const MAX_CALLS = 20;

/** Each unused argument-bound answer that is the closest one to an unmatched call, with that call. */
export function mismatchesOf(usage: Usage, { values }: RuleContext): Map<Answer, Call> {
  const mismatches = new Map<Answer, Call>();
  const unused = usage.given.filter((answer) => answer.bound && answer.uses === 0 && answer.kind === 'real');
  if (unused.length === 0) return mismatches;
  const candidates = unused.map((answer) => answer.bound ?? []);
  for (const call of usage.calls.filter((each) => each.unmatched && !each.late).slice(0, MAX_CALLS)) {
    const answer = unused[values.closestIndex(argumentsAtCall(call), candidates)];
    if (answer && !mismatches.has(answer)) mismatches.set(answer, call);
  }
  return mismatches;
}

const describe = (diff: string): Description<PhraseOf<typeof messages>> => ({
  message: { id: 'mismatch' },
  detail: [diff],
  remedy: { id: 'correct' },
});

/** A call that matched no stubbing of `when`. */
export const mismatchViolation = ({ diff }: Mismatch): Violation<PhraseOf<typeof messages>> => ({
  everyRun: true,
  describe: () => describe(diff),
});

function* check(period: Period, context: RuleContext): Generator<Observation<typeof messages>> {
  for (const usage of usagesWhere(period, ({ double, misuses }) => double.hasBoundAnswers ?? misuses)) {
    for (const misuse of misusesOf(usage))
      if (misuse.kind === 'mismatch') yield { ...misuseLine(misuse), violation: mismatchViolation(misuse) };
    for (const answer of usage.served) {
      const line = answer.bound && answerLine(answer);
      if (line) yield line;
    }
    for (const [answer, call] of mismatchesOf(usage, context)) {
      const line = answerLine(answer);
      if (!line) continue;
      yield {
        ...line,
        violation: {
          describe: () => describe(context.values.diffArguments(answer.bound ?? [], argumentsAtCall(call))),
        },
      };
    }
  }
}
