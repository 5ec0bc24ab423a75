import type { Leak, Period, Usage } from '../recording/records.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { answerLine } from './support/lines.ts';
import { listCalls } from './support/wording.ts';

export const leakedStub: Rule = {
  name: 'leaked-stub',
  summary: 'A once-answer queued by one test served a call in another.',
  category: 'stub',
  preset: 'recommended',
  severity: 'error',
  acrossTests: true,
  blamesRunningTest: true,
  explainsFailures: true,
  check,
};

function isHarmless({ answer, call }: Leak, { period, given }: Usage): boolean {
  if (call.stray || call.late || answer.kind !== 'real') return true;
  // A failed or skipped test had no chance to use its answers, and a retry is the same test.
  if (!answer.givenIn.passed || answer.givenIn.test === period.test) return true;
  return given.some((own) => own.site === answer.site);
}

function* check(period: Period, { values }: RuleContext): Generator<Observation> {
  if (!period.test) return;
  for (const usage of period.usages.values()) {
    for (const leak of usage.leaks) {
      const { answer, call } = leak;
      const line = answerLine(answer);
      if (!line || isHarmless(leak, usage)) continue;
      const source = answer.givenIn.test?.titles.join(' > ');
      const displaced = usage.given.some((own) => own.kind === 'real' && own.uses === 0);
      yield {
        ...line,
        violation: {
          describe: (name) => ({
            message: `${name} answered a call in this test with a once-answer left over from another.`,
            detail: [
              `Queued by: ${source}`,
              `Served: ${listCalls(name, [call], values)}`,
              ...(displaced ? ["It took the place of this test's own answer."] : []),
            ].join('\n'),
            remedy:
              'Delete the left-over answer or use it in its own test, and give this test the answer that it needs.',
          }),
        },
      };
    }
  }
}
