// Checks on a double's usage that several rules share.
import type { Misuse, Usage } from '../../recording/records.ts';

export function isVerified({ double, period, reads, verifications, chains }: Usage): boolean {
  if (reads > 0 || verifications.length > 0) return true;
  // `unfinished` already reports this mistake.
  if (chains?.some((chain) => chain.lacks)) return true;
  // Between concurrent tests, a check may be recorded for the wrong one.
  return period.overlapped && double.timesChecked > 0;
}

/** Only a line's first violation is kept, so one that failed the test comes first. Cleanup is not judged. */
export function misusesOf({ misuses }: Usage): Misuse[] {
  if (!misuses) return [];
  return [...misuses.filter(({ fatal }) => fatal), ...misuses.filter(({ fatal, late }) => !fatal && !late)];
}
