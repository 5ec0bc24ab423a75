import type { Verification } from './records.ts';

type Claim = Pick<Verification, 'matcher' | 'negated' | 'expected' | 'count'>;

/** It requires a call, as opposed to forbidding calls or only limiting them. */
export function demandsCall({ matcher, negated, expected, count }: Claim): boolean {
  if (count) return count.min > 0;
  return !negated && matcher.includes('Called') && !(matcher.endsWith('Times') && expected[0] === 0);
}

/** It passes on a double that has no call, and says that there is none, or none with these arguments. */
export function forbidsCall({ matcher, negated, expected, count }: Claim): boolean {
  if (count) return count.max === 0;
  if (!matcher.includes('Called')) return false;
  return matcher.endsWith('Times') ? !negated && expected[0] === 0 : negated;
}
