import type { Category } from '../../config/rule-meta.ts';
import { ANONYMOUS } from '../../findings/finding.ts';
import { containsMessage, fingerprint, STACK_OVERFLOW } from '../../findings/fingerprint.ts';
import type { AssertionRecord } from '../../findings/record.ts';
import type { Double, FailedAssertion, Period } from '../../recording/records.ts';
import { asCaptured } from '../../values/capture.ts';
import { explainCallMatcher } from './call-failure.ts';
import { CallList } from './call-list.ts';
import type { FailureContext } from './failure-context.ts';
import { explainMissingAnswer } from './missing-answer.ts';
import { explainOrder } from './order-failure.ts';
import { findPick } from './picked-field.ts';
import { explainValueMatcher } from './value-failure.ts';
import { withCallers } from './whose-calls.ts';

/** A `spyOn` with an answer no longer runs the real code, so it counts as a mock. */
function categoryOf(double: Double | undefined): Category {
  const isSpy = double?.origin.endsWith('spy') && !Object.values(double.had).includes(true);
  return isSpy ? 'spy' : 'mock';
}

/** The part of the runner's message that our headline must keep when it replaces that message. */
function preambleOf(message: string): string {
  if (message === STACK_OVERFLOW)
    return "The value is too deep for the runner's comparison, which overflowed the stack. ";
  // Vitest prefixes its own message with the one from `expect(value, 'message')`.
  const custom = message.startsWith('expect') ? undefined : /^(.+?): expected /s.exec(message)?.[1];
  return custom ? `${custom}: ` : '';
}

/** `assertion` has the values that the matcher saw. */
function explain(
  assertion: FailedAssertion,
  period: Period,
  context: FailureContext,
): Omit<AssertionRecord, 'message'> {
  const diffOptions = { maxLines: context.channel.maxDiffLines, equals: assertion.equals };
  if (assertion.calls) {
    const { double } = assertion;
    const line = assertion.site && context.lineOf(assertion.site, assertion.matcher);
    const name = line?.name ?? (double ? context.nameOf(double) : ANONYMOUS);
    const list = new CallList(name, assertion.calls, context);
    const explanation = explainOrder(assertion, list, context) ?? explainCallMatcher(assertion, list, diffOptions);
    return {
      category: categoryOf(double),
      double: name,
      ...withCallers(explanation, list, double && period.usages.get(double), context),
    };
  }
  const values = explainValueMatcher(assertion, diffOptions);
  const pick = findPick(assertion, period, context);
  if (!pick) return { category: 'value', ...values };
  const list = new CallList(pick.name, pick.calls, context);
  return { category: categoryOf(pick.double), double: list.name, ...values, calls: list.describe(pick.holders) };
}

/**
 * The values behind each assertion that failed the test, and the double behind each error that a missing answer caused.
 */
export function explainFailure(
  period: Period,
  errors: readonly { message: string }[],
  context: FailureContext,
): AssertionRecord[] {
  const unclaimed = [...period.failedAssertions];
  // Search from the end: of two failures with the same message, a polling helper may have swallowed the earlier.
  const records = errors.toReversed().flatMap((error): AssertionRecord[] => {
    const text = fingerprint(error.message);
    const index = unclaimed.findLastIndex(({ message }) => message && containsMessage(text, message));
    const [assertion] = index < 0 ? [] : unclaimed.splice(index, 1);
    if (!assertion) return explainMissingAnswer(text, period, context);
    const message = fingerprint(assertion.message ?? '');
    // The runner's comparison did not finish, so there is something to report only if we can show a difference.
    if (message === STACK_OVERFLOW && assertion.negated) return [];
    try {
      const { headline, ...record } = asCaptured(assertion.captured, (values, hostsChanged) =>
        explain({ ...assertion, ...values, ...(hostsChanged && { equals: undefined }) }, period, context),
      );
      const position = assertion.site && context.locate(assertion.site);
      return [{ message, ...record, ...(headline && { headline: preambleOf(message) + headline }), position }];
    } catch {
      // If inspecting a value throws, keep the runner's own message.
      return [{ message, category: assertion.calls ? categoryOf(assertion.double) : 'value' }];
    }
  });
  return records.reverse();
}
