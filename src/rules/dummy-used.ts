import type { DummyUse } from '../ledger/declared.ts';
import type { Period } from '../ledger/period.ts';
import { accuse, misusesOf, type Accusation } from './misuse.ts';
import type { Observation } from './rule.ts';
import { inCode } from './wording.ts';

export const usedDummy = (misuse: DummyUse): Accusation =>
  accuse(misuse, (name) => ({
    message: `${name} is a dummy, and the code used it.`,
    detail: inCode(name) + misuse.use,
    remedy: 'Pass a real value, a mock() or a fake() in its place, or find out why the code needs it.',
  }));

export function* dummyUsed(period: Period): Generator<Observation> {
  for (const usage of period.usages.values()) {
    for (const misuse of misusesOf(usage)) if (misuse.kind === 'dummy') yield usedDummy(misuse);
  }
}
