// Questions that several rules ask of the ledger.
import type { Answer, Double, Usage } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import type { Problem, Subject } from './rule.ts';

export function isVerified({ double, period, reads, verifications, chains }: Usage): boolean {
  if (reads > 0 || verifications.length > 0) return true;
  // One slip makes one finding, and this one is `unfinished`.
  if (chains?.some((chain) => chain.lacks)) return true;
  // Between concurrent tests, a look may be booked to the wrong one.
  return period.overlapped && double.looks > 0;
}

/** The line that gave `answer`; none if a library did. */
export function answerLine({ site, method, double }: Answer): Subject | undefined {
  return site && { site, method, double };
}

/** The line that made `double`; none if a library did. */
export function doubleLine(double: Double): Subject | undefined {
  const { site, method, member } = double;
  return site && { site, method, double, member };
}

export function whereRan(period: Period, origin: Period, inBody: boolean): Problem['ran'] {
  if (origin !== period || !period.test) return 'elsewhere';
  return inBody ? 'body' : 'hook';
}
