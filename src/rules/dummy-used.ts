import type { DummyUse, Period } from '../recording/records.ts';
import type { Observation, Rule, Violation } from './rule.ts';
import { misuseLine } from './support/lines.ts';
import { misusesOf } from './support/usage.ts';
import { calledAs } from './support/wording.ts';

export const dummyUsed: Rule = {
  name: 'dummy-used',
  summary: 'A declared dummy was read or called.',
  category: 'dummy',
  preset: 'recommended',
  severity: 'error',
  explainsFailures: true,
  check,
};

export const dummyViolation = ({ use }: DummyUse): Violation => ({
  everyRun: true,
  describe: (name) => ({
    message: `${name} is a dummy, and the code used it.`,
    detail: calledAs(name) + use,
    remedy: 'Pass a real value, a mock() or a fake() in its place, or find out why the code needs it.',
  }),
});

function* check(period: Period): Generator<Observation> {
  for (const usage of period.usages.values()) {
    for (const misuse of misusesOf(usage))
      if (misuse.kind === 'dummy') yield { ...misuseLine(misuse), violation: dummyViolation(misuse) };
  }
}
