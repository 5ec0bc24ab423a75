import type { Double, Period } from '../recording/records.ts';
import type { Test } from '../recording/test-tree.ts';
import { counted } from '../values/words.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { verificationLine } from './support/lines.ts';
import { perFile } from './support/per-file.ts';
import { times } from './support/wording.ts';

export const leakedCall: Rule = {
  name: 'leaked-call',
  summary: 'An assertion passes only because of calls made in an earlier test.',
  category: 'mock',
  preset: 'recommended',
  severity: 'warn',
  acrossTests: true,
  needs: ['leaked-calls'],
  blamesRunningTest: true,
  check,
};

/** The first test that called each double. A retry of that test sees its own calls, which are no leak. */
const firstCallers = perFile(() => new WeakMap<Double, Test>());

function* check(period: Period, context: RuleContext): Generator<Observation> {
  const { test } = period;
  if (!test || period.overlapped) return;
  const callers = firstCallers(context);
  for (const usage of period.usages.values()) {
    const { double, calls, verifications } = usage;
    if (calls.length > 0 && !callers.has(double)) callers.set(double, test);
    if ((callers.get(double) ?? test) === test) continue;
    for (const verification of verifications) {
      const { leakedCalls, callsBefore = 0 } = verification;
      const line = leakedCalls && verificationLine(verification, usage);
      if (!line) continue;
      const own = callsBefore === 0 ? 'had not called it' : `had called it ${times(callsBefore)}`;
      yield {
        ...line,
        violation: {
          describe: (name) => ({
            message: `${name} passes this assertion only because of calls made in an earlier test.`,
            detail: `It held ${counted(leakedCalls, 'call')} from earlier tests, and this test ${own}.`,
            remedy: 'Clear the double between tests, as clearMocks in the config does, and make the call in this test.',
          }),
        },
      };
    }
  }
}
