import { answerStatement } from '../source/answers/answers.ts';
import type { Period } from './evidence.ts';
import { defineRule, type Observation, type RuleContext } from './rule.ts';
import { answerLine } from './support/lines.ts';

const messages = {
  inherited: '{{double}} gave this test an answer from "{{test}}", so this test runs differently alone.',
  giveHere: 'Give the answer in this test too, and reset the double between tests.',
} as const;

export const inheritedStub = defineRule({
  name: 'inherited-stub',
  summary: 'A lasting answer given in one test served another.',
  category: 'stub',
  preset: 'strict',
  severity: 'warn',
  acrossTests: true,
  blamesRunningTest: true,
  needs: [],
  messages,
  check,
});

function* check(period: Period, { source }: RuleContext): Generator<Observation<typeof messages>> {
  if (!period.test) return;
  for (const { calls } of period.usages.values()) {
    for (const answer of new Set(calls.filter((call) => !call.late && !call.stray).map((call) => call.answer))) {
      if (answer?.kind !== 'real' || answer.span !== 'lasting') continue;
      const { givenIn } = answer;
      if (givenIn.phase !== 'ended' || !givenIn.passed || givenIn.test === period.test) continue;
      const subject = answerLine(answer);
      // A factory or fixture that ran in the first test would also run if the second ran alone.
      const { test, syntax } = (subject && source.lineOf(subject)) ?? {};
      if (!subject || !test || !syntax) continue;
      yield {
        ...subject,
        violation: {
          describe: () => ({
            message: { id: 'inherited', test: givenIn.test?.titles.at(-1) ?? '' },
            detail: [{ id: 'snippet', ...answerStatement(syntax.source, syntax.call) }],
            remedy: { id: 'giveHere' },
          }),
        },
      };
    }
  }
}
