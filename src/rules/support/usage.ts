// Questions that several rules ask about a double's usage.
import type { Misuse, Usage } from '../../recording/records.ts';

export function isVerified({ double, period, reads, verifications, chains }: Usage): boolean {
  if (reads > 0 || verifications.length > 0) return true;
  // One mistake makes one finding, and this one is `unfinished`.
  if (chains?.some((chain) => chain.lacks)) return true;
  // Between concurrent tests, a check may be recorded for the wrong one.
  return period.overlapped && double.timesChecked > 0;
}

/** A line keeps only its first violation, so one that failed the test comes first. Clean-up is not judged. */
export function misusesOf({ misuses }: Usage): Misuse[] {
  if (!misuses) return [];
  return [...misuses.filter(({ fatal }) => fatal), ...misuses.filter(({ fatal, late }) => !fatal && !late)];
}
