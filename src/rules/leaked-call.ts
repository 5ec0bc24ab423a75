import type { Double } from '../recording/records.ts';
import type { Test } from '../recording/test-tree.ts';
import { counted } from '../values/words.ts';
import type { Period } from './evidence.ts';
import { defineRule, perFile, type Observation, type RuleContext } from './rule.ts';
import { verificationLine } from './support/lines.ts';
import { usagesWhere } from './support/usage.ts';
import { times } from './support/wording.ts';

const messages = {
  leaked: '{{double}} passes this assertion only because of calls made in an earlier test.',
  noOwnCall: 'It held {{calls}} from earlier tests, and this test had not called it.',
  ownCalls: 'It held {{calls}} from earlier tests, and this test had called it {{times}}.',
  clear: 'Clear the double between tests, as clearMocks in the config does, and make the call in this test.',
} as const;

export const leakedCall = defineRule({
  name: 'leaked-call',
  summary: 'An assertion passes only because of calls made in an earlier test.',
  category: 'mock',
  preset: 'recommended',
  severity: 'warn',
  acrossTests: true,
  needs: ['leaked-calls'],
  blamesRunningTest: true,
  messages,
  check,
});

/** The first test that called each double. A retry of that test sees its own calls, which are no leak. */
const firstCallers = perFile(() => new WeakMap<Double, Test>());

function* check(period: Period<'leaked-calls'>, context: RuleContext): Generator<Observation<typeof messages>> {
  const { test } = period;
  if (!test || period.overlapped) return;
  const callers = firstCallers(context);
  for (const usage of usagesWhere(
    period,
    ({ double, calls, verifications }) => verifications.length || (calls.length && !callers.has(double)),
  )) {
    const { double, verifications } = usage;
    if (usage.calls.length > 0 && !callers.has(double)) callers.set(double, test);
    if ((callers.get(double) ?? test) === test) continue;
    for (const verification of verifications) {
      const { leakedCalls, callsBefore = 0 } = verification;
      const line = leakedCalls && verificationLine(verification, usage);
      if (!line) continue;
      const calls = counted(leakedCalls, 'call');
      yield {
        ...line,
        violation: {
          describe: () => ({
            message: { id: 'leaked' },
            detail: [
              callsBefore === 0 ? { id: 'noOwnCall', calls } : { id: 'ownCalls', calls, times: times(callsBefore) },
            ],
            remedy: { id: 'clear' },
          }),
        },
      };
    }
  }
}
