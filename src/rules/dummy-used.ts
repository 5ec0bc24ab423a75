import type { PhraseOf } from '../findings/wording.ts';
import type { DummyUse } from '../recording/records.ts';
import type { Period } from './evidence.ts';
import { defineRule, type Observation, type Violation } from './rule.ts';
import { misuseLine } from './support/lines.ts';
import { misusesOf, usagesWhere } from './support/usage.ts';
import { callLine } from './support/wording.ts';

const messages = {
  used: '{{double}} is a dummy, and the code used it.',
  replace: 'Pass a real value, a mock() or a fake() in its place, or find out why the code needs it.',
} as const;

export const dummyUsed = defineRule({
  name: 'dummy-used',
  summary: 'A declared dummy was read or called.',
  category: 'dummy',
  preset: 'recommended',
  severity: 'error',
  explainsFailures: true,
  needs: [],
  messages,
  check,
});

export const dummyViolation = ({ use }: DummyUse): Violation<PhraseOf<typeof messages>> => ({
  everyRun: true,
  describe: () => ({ message: { id: 'used' }, detail: [callLine(use)], remedy: { id: 'replace' } }),
});

function* check(period: Period): Generator<Observation<typeof messages>> {
  for (const usage of usagesWhere(period, ({ misuses }) => misuses)) {
    for (const misuse of misusesOf(usage))
      if (misuse.kind === 'dummy') yield { ...misuseLine(misuse), violation: dummyViolation(misuse) };
  }
}
