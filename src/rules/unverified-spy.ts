import type { Period } from '../recording/records.ts';
import type { Observation, Rule } from './rule.ts';
import { doubleLine } from './support/lines.ts';
import { keepIt } from './support/wording.ts';

export const unverifiedSpy: Rule = {
  name: 'unverified-spy',
  summary: 'A spy was never verified.',
  category: 'spy',
  preset: 'recommended',
  severity: 'error',
  removes: 'spy',
  check,
};

function* check(period: Period): Generator<Observation> {
  for (const double of period.usages.keys()) {
    const line = double.origin === 'spy' ? doubleLine(double) : undefined;
    if (!line) continue;
    if (double.timesChecked > 0 || Object.values(double.had).includes(true)) yield line;
    else if (double.madeIn === period) {
      yield {
        ...line,
        violation: {
          describe: (name, code) => ({
            message: `${name} is spied on and never verified, so the spy does nothing.`,
            remedy: `Delete the spy, or verify it with ${code ? `expect(${code}).` : ''}toHaveBeenCalledWith(…). ${keepIt(code)}`,
          }),
        },
      };
    }
  }
}
