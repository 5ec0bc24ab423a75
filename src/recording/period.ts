import type { Period } from './records.ts';
import type { Block, Test } from './test-tree.ts';

export const createPeriod = (block: Block, test?: Test): Period => ({
  block,
  test,
  phase: 'before',
  overlapped: false,
  passed: false,
  suspended: false,
  lenient: false,
  resetInBody: false,
  usages: new Map(),
  senders: new Map(),
  moduleMocks: [],
  lenientObjects: [],
  mockMembers: new Map(),
  failedAssertions: [],
  explainedErrors: [],
  exceptions: [],
  cleanUps: [],
  assertionSites: new Map(),
  segments: undefined,
  lastRead: undefined,
});

/** Whether a call made now is cleanup, or comes from work that a test left running. */
export const isLate = ({ test, phase, block }: Period): boolean =>
  test ? phase === 'after' : block.firstTest !== undefined;

export const isLenient = ({ lenient, block }: Pick<Period, 'lenient' | 'block'>): boolean =>
  lenient || block.outward.some((each) => each.lenient);

/** Doubles and answers outlive a period and reference it, so its data must be cleared to be garbage collected. */
export function release(period: Period): void {
  for (const cleanUp of period.cleanUps.splice(0).reverse()) cleanUp();
  period.explainedErrors.length = 0;
  for (const double of period.usages.keys()) if (double.usage?.period === period) double.usage = undefined;
  period.usages.clear();
  period.senders.clear();
  period.assertionSites.clear();
  period.lenientObjects.length = 0;
  period.mockMembers.clear();
  period.failedAssertions.length = 0;
  period.segments = period.lastRead = undefined;
}
