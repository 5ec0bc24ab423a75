import type { Period } from '../../ledger/period.ts';
import { answerStatement } from '../../source/answers.ts';
import { answerLine } from '../evidence.ts';
import type { Observation, RuleContext } from '../rule.ts';
import { inCode } from '../wording.ts';

export function* inheritedStub(period: Period, { source }: RuleContext): Generator<Observation> {
  if (!period.test) return;
  for (const { calls } of period.usages.values()) {
    for (const answer of new Set(calls.filter((call) => !call.late && !call.stray).map((call) => call.answer))) {
      if (answer?.kind !== 'real' || answer.span !== 'lasting') continue;
      const { givenIn } = answer;
      if (givenIn.phase !== 'ended' || !givenIn.passed || givenIn.test === period.test) continue;
      const subject = answerLine(answer);
      // A factory or a fixture that happened to run in the first test would run for the second too.
      const { test, syntax } = (subject && source.lineOf(subject)) ?? {};
      if (!subject || !test || !syntax) continue;
      yield {
        ...subject,
        problem: {
          ran: 'here',
          alsoIn: givenIn,
          word: (name) => ({
            message: `${name} gave this test an answer from "${givenIn.test?.titles.at(-1)}", so this test runs differently alone.`,
            detail: answerStatement(inCode(name), syntax.source, syntax.call),
            remedy: 'Give the answer in this test too, and reset the double between tests.',
          }),
        },
      };
    }
  }
}
