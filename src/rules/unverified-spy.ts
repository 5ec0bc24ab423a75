import type { Period } from '../ledger/period.ts';
import { doubleLine, whereRan } from './evidence.ts';
import type { Observation } from './rule.ts';
import { inCode, keepIt } from './wording.ts';

export function* unverifiedSpy(period: Period): Generator<Observation> {
  for (const double of period.usages.keys()) {
    const line = double.origin === 'spy' ? doubleLine(double) : undefined;
    if (!line) continue;
    if (double.looks > 0 || Object.values(double.had).includes(true)) yield line;
    else if (double.madeIn === period) {
      yield {
        ...line,
        problem: {
          ran: whereRan(period, double.madeIn, double.madeInBody),
          word: (name) => ({
            message: `${name} is spied on and never verified, so the spy does nothing.`,
            remedy: `Delete the spy, or verify it with expect(${inCode(name)}).toHaveBeenCalledWith(…). ${keepIt(name)}`,
          }),
        },
      };
    }
  }
}
