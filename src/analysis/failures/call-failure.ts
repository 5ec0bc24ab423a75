import type { FailedAssertion, ShownCall } from '../../recording/records.ts';
import { times } from '../../rules/support/wording.ts';
import { closest } from '../../values/closest.ts';
import { diffValues, type DiffOptions } from '../../values/diff.ts';
import { argumentList } from '../../values/shape.ts';
import type { CallList } from './call-list.ts';
import type { Explanation } from './failure-context.ts';

const indexes = ({ calls }: CallList): number[] => calls.map((_, index) => index);
const wasCalled = ({ name, calls }: CallList): string =>
  calls.length === 0 ? `${name} was never called` : `${name} was called ${times(calls.length)}`;

/** The calls that a matcher checks, and the values that it expects. */
interface ExpectedCalls {
  wanted: readonly unknown[];
  candidates: number[];
  /** If it checks only one call: that call's number, counting from 1. */
  ordinal: number | undefined;
}

function expectedCallsOf({ matcher, expected }: FailedAssertion, list: CallList): ExpectedCalls {
  const isNth = matcher.includes('Nth');
  const ordinal = isNth ? Number(expected[0]) : matcher.includes('Last') ? list.calls.length : undefined;
  const candidates = indexes(list).filter((index) => ordinal === undefined || index + 1 === ordinal);
  return { wanted: expected.slice(Number(isNth)), candidates, ordinal };
}

function explainCount({ matcher, negated, expected }: FailedAssertion, list: CallList): Explanation {
  const count = matcher.endsWith('Times') ? Number(expected[0]) : matcher.includes('Once') ? 1 : undefined;
  let expectation = negated ? 'no call was expected' : 'a call was expected';
  if (count !== undefined && negated) expectation = 'any other number of calls was expected';
  else if (count !== undefined) expectation = count === 1 ? '1 call was expected' : `${count} calls were expected`;
  return { headline: `${wasCalled(list)}, but ${expectation}.`, calls: list.describe(indexes(list)) };
}

function closestCall({ wanted, candidates }: ExpectedCalls, { calls }: CallList, options: DiffOptions): number {
  // A reused buffer now looks the same in every call, so its state at call time is compared too.
  const states = candidates.flatMap((index) => {
    const { args, argsAtCall } = calls[index] as ShownCall;
    return (argsAtCall ? [argsAtCall, args] : [args]).map((state) => ({ index, state }));
  });
  const best = closest(
    wanted,
    states.map(({ state }) => state),
    options,
  );
  return states.find(({ state }) => state === best)?.index ?? 0;
}

function explainArguments(assertion: FailedAssertion, list: CallList, options: DiffOptions): Explanation {
  const target = expectedCallsOf(assertion, list);
  const { wanted, candidates, ordinal } = target;
  const { name, calls } = list;
  const diffTo = (args: readonly unknown[]): string | undefined =>
    diffValues(argumentList(wanted), argumentList(args), options);
  if (candidates.length === 0) {
    const consequence = calls.length === 0 ? 'but a call was expected' : `so there is no call ${ordinal}`;
    return {
      headline: `${wasCalled(list)}, ${consequence}.`,
      detail: `Expected: ${list.format(wanted)}`,
      calls: list.describe([]),
    };
  }

  const index = closestCall(target, list, options);
  const { args, argsAtCall } = calls[index] as ShownCall;
  if (assertion.negated) {
    const headline = `${name} was called with arguments that the test rules out.`;
    return { headline, detail: `Ruled out: ${list.format(wanted)}`, calls: list.describe([index]) };
  }
  const diff = diffTo(args);
  if (!diff && assertion.matcher.includes('Once') && calls.length > 1) return explainCount(assertion, list);
  if (!diff) return { calls: list.describe([index]) };

  let headline = `${name} was called with other arguments than expected.`;
  if (calls.length > 1 && ordinal) headline = `Call ${ordinal} of ${name} had other arguments than expected.`;
  else if (calls.length > 1)
    headline = `${wasCalled(list)}, never with the expected arguments. Call ${index + 1} is the closest.`;
  const intro = argsAtCall && (diffTo(argsAtCall) ? 'At the call they were' : 'At the call they were as expected');
  const change = argsAtCall ? `\n\nThe arguments changed after the call. ${intro}:\n${list.format(argsAtCall)}` : '';
  return { headline, detail: diff + change, calls: list.describe([], index) };
}

function explainResult(assertion: FailedAssertion, list: CallList, options: DiffOptions): Explanation | undefined {
  const { wanted, candidates } = expectedCallsOf(assertion, list);
  const results = candidates.flatMap((index) => {
    const result = assertion.results?.[index];
    return result ? [{ index, value: [result.value] }] : [];
  });
  const best = closest(
    wanted,
    results.map(({ value }) => value),
    options,
  );
  const index = results.find(({ value }) => value === best)?.index;
  const detail = best && !assertion.negated && diffValues(wanted[0], best[0], options);
  if (!detail || index === undefined) return undefined;
  const verb = assertion.matcher.includes('Resolved') ? 'resolved to' : 'returned';
  const nearest = results.length > 1 ? ', and no other call came closer' : '';
  const headline = `Call ${index + 1} of ${list.name} ${verb} another value than expected${nearest}.`;
  return { headline, detail, calls: list.describe([]) };
}

/** Explains a failed call matcher, such as `toHaveBeenCalledWith`, `toHaveReturnedWith` or `toHaveBeenCalledTimes`. */
export function explainCallMatcher(assertion: FailedAssertion, list: CallList, options: DiffOptions): Explanation {
  const { matcher } = assertion;
  if (/Called\w*With$/.test(matcher)) return explainArguments(assertion, list, options);
  if (/Called(Times|Once)?$/.test(matcher)) return explainCount(assertion, list);
  const explanation = matcher.endsWith('With') ? explainResult(assertion, list, options) : undefined;
  return explanation ?? { calls: list.describe([]) };
}
