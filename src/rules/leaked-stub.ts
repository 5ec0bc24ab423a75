import type { Leak } from '../recording/records.ts';
import { argumentsAtCall } from '../recording/shown-calls.ts';
import type { Period, Usage } from './evidence.ts';
import { defineRule, type Observation, type RuleContext } from './rule.ts';
import { answerLine } from './support/lines.ts';
import { usagesWhere } from './support/usage.ts';
import { callLine } from './support/wording.ts';

const messages = {
  leaked: '{{double}} answered a call in this test with a once-answer left over from another.',
  queuedBy: 'Queued by: {{test}}',
  displaced: "It took the place of this test's own answer.",
  cleanUp: 'Delete the left-over answer or use it in its own test, and give this test the answer that it needs.',
} as const;

export const leakedStub = defineRule({
  name: 'leaked-stub',
  summary: 'A once-answer queued by one test served a call in another.',
  category: 'stub',
  preset: 'recommended',
  severity: 'error',
  acrossTests: true,
  blamesRunningTest: true,
  explainsFailures: true,
  needs: [],
  messages,
  check,
});

function isHarmless({ answer, call }: Leak, { period, given }: Usage): boolean {
  if (call.stray || call.late || answer.kind !== 'real') return true;
  // A failed or skipped test had no chance to use its answers, and a retry is the same test.
  if (!answer.givenIn.passed || answer.givenIn.test === period.test) return true;
  return given.some((own) => own.site === answer.site);
}

function* check(period: Period, { values }: RuleContext): Generator<Observation<typeof messages>> {
  if (!period.test) return;
  for (const usage of usagesWhere(period, ({ leaks }) => leaks.length)) {
    for (const leak of usage.leaks) {
      const { answer, call } = leak;
      const line = answerLine(answer);
      if (!line || isHarmless(leak, usage)) continue;
      const test = answer.givenIn.test?.titles.join(' > ') ?? '';
      const displaced = usage.given.some((own) => own.kind === 'real' && own.uses === 0);
      yield {
        ...line,
        violation: {
          describe: () => ({
            message: { id: 'leaked' },
            detail: [
              { id: 'queuedBy', test },
              callLine(values.formatArguments(argumentsAtCall(call)), 'Served: '),
              ...(displaced ? [{ id: 'displaced' } as const] : []),
            ],
            remedy: { id: 'cleanUp' },
          }),
        },
      };
    }
  }
}
