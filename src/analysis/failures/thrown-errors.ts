// Finds our own errors among those that failed a test.
import type { AttemptResult } from '../../environment/runner.ts';
import { FINDING_ERROR } from '../../findings/finding.ts';
import { fingerprint } from '../../findings/fingerprint.ts';
import type { AssertionRecord } from '../../findings/record.ts';
import type { Period } from '../../recording/records.ts';

/** Code may prefix our message and rethrow the error. A new error that wraps ours is not counted as ours. */
export function markFatalMisuses(period: Period, errors: AttemptResult['errors']): void {
  const ours = errors.filter(({ stack }) => stack.startsWith(FINDING_ERROR));
  if (ours.length === 0) return;
  for (const { misuses = [] } of period.usages.values()) {
    for (const misuse of misuses) {
      const { thrown } = misuse;
      misuse.fatal = thrown !== undefined && ours.some(({ message, stack }) => (message + stack).includes(thrown));
    }
  }
}

/** The recorded details of each error that a `verify` or a fake threw. */
export function explanationsFor({ explainedErrors }: Period, errors: AttemptResult['errors']): AssertionRecord[] {
  return errors.flatMap(({ message }) => {
    const known = explainedErrors.findLast((error) => error.message === message);
    return known ? [{ message: fingerprint(message), ...known.explain() }] : [];
  });
}
