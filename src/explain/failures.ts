import type { Channel } from '../findings/channel.ts';
import type { Position } from '../findings/finding.ts';
import type { AssertionRecord } from '../findings/record.ts';
import type { Double } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import type { Site } from '../ledger/site.ts';

export interface FailureContext {
  locate(site: Site): Position | undefined;
  nameOf(double: Double): string;
  channel: Channel;
}

/** The kind of double behind each assertion that failed the test. */
export function explainFailure(
  period: Period,
  errors: readonly { message: string; stack: string }[],
  _context: FailureContext,
): AssertionRecord[] {
  return period.failedAssertions.flatMap(({ message, calls, double }) => {
    if (message === undefined || !errors.some((error) => error.message.includes(message))) return [];
    return { message, category: calls ? (double?.origin === 'spy' ? 'spy' : 'mock') : 'value' };
  });
}
