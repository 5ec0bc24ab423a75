// Traces a TypeError about `undefined` to the double that returned it because it had no answer.
import type { AssertionRecord } from '../../findings/record.ts';
import type { Call, Period } from '../../recording/records.ts';
import { callAtFrame } from '../../source/calls/callers.ts';
import { ITERATED, usesOfResult } from '../../source/calls/result-uses.ts';
import type { FailureContext } from './failure-context.ts';

const PROPERTY =
  /^(?:TypeError: )?Cannot (?:(?:read|set) properties of undefined \(\w+ '(.*)'\)|destructure property '(.*?)' of .* as it is undefined)/;
const NOT_ITERABLE = /^(?:TypeError: )?.* is not (async )?iterable/;

/** What V8 says that the code did with the value. */
function failedUse(message: string): string | typeof ITERATED | undefined {
  const [, read, destructured] = PROPERTY.exec(message) ?? [];
  return read ?? destructured ?? (NOT_ITERABLE.test(message) ? ITERATED : undefined);
}

/** An unanswered call is not enough: the source must show its result being used in the way that failed. */
export function explainMissingAnswer(message: string, period: Period, context: FailureContext): AssertionRecord[] {
  const use = failedUse(message);
  if (use === undefined) return [];
  const isUsedSo = ({ site }: Call): boolean => {
    const position = site && context.locate(site);
    const source = position && context.sourceOf(position.file);
    const call = source && callAtFrame(source, position);
    return call !== undefined && source !== undefined && usesOfResult(source, call).includes(use);
  };
  const cause = [...period.usages.values()].findLast(({ double, calls }) => {
    const last = calls.findLast((call) => !call.late);
    // With no answer, a spy runs the real code.
    const isUnanswered = last && (last.unmatched || (!last.answer && !double.origin.endsWith('spy')));
    return isUnanswered && !double.calledThrough && isUsedSo(last);
  });
  if (!cause) return [];
  const double = context.nameOf(cause.double);
  return [
    {
      message,
      category: 'stub',
      double,
      detail: `The code uses the result of ${double}, which had no answer for the call.`,
    },
  ];
}
