import type { Period } from './evidence.ts';
import { defineRule, type IsOpen, type Observation, type RuleContext } from './rule.ts';
import { doubleLine } from './support/lines.ts';
import { usagesWhere } from './support/usage.ts';

const messages = {
  unverified: '{{double}} is spied on and never verified, so the spy does nothing.',
  deleteOrVerify: {
    withCode: 'Delete the spy, or verify it with expect({{code}}).toHaveBeenCalledWith(…). {{keep}}',
    withoutCode: 'Delete the spy, or verify it with toHaveBeenCalledWith(…). {{keep}}',
  },
} as const;

export const unverifiedSpy = defineRule({
  name: 'unverified-spy',
  summary: 'A spy was never verified.',
  category: 'spy',
  preset: 'recommended',
  severity: 'error',
  removes: 'spy',
  needs: [],
  messages,
  check,
});

function* check(period: Period, _context: RuleContext, isOpen: IsOpen): Generator<Observation<typeof messages>> {
  for (const { double } of usagesWhere(period, ({ double }) => double.origin === 'spy' && isOpen(doubleLine(double)))) {
    const line = doubleLine(double);
    if (!line) continue;
    if (double.timesChecked > 0 || Object.values(double.had).includes(true)) yield line;
    else if (double.madeIn === period) {
      yield {
        ...line,
        violation: { describe: () => ({ message: { id: 'unverified' }, remedy: { id: 'deleteOrVerify' } }) },
      };
    }
  }
}
