// Records matcher results, for either runner.
import { isProxy } from 'node:util/types';
import { calledTwinOf } from '../recording/module-copies.ts';
import type { Double, Equals, FailedAssertion, ShownCall, Usage } from '../recording/records.ts';
import { showCall, showCalls } from '../recording/shown-calls.ts';
import { forbidsCall } from '../recording/verifications.ts';
import { capture } from '../values/capture.ts';
import { countLeakedCalls, coveredCalls, examinedCalls, findMutation } from './call-arguments.ts';
import type { NativeCalls } from './implementations.ts';
import { isNativeMock, type Assertion } from './native-mock.ts';
import type { Watcher } from './watcher.ts';

const CALL_MATCHER =
  /^(to(HaveBeen|Be)(Last|Nth)?Called|toHave(Last|Nth)?(Returned|Resolved)|toReturn|(last|nth)(Called|Returned))/;
const VALUE_MATCHER =
  /^to(Be(Truthy|Falsy|Defined|Undefined|Null|CloseTo|InstanceOf|(Greater|Less)Than(OrEqual)?)?|(Strict)?Equal|Match(Object)?|Contain(Equal)?|Have(Length|Property))$/;

/** A polling helper fails the same assertion repeatedly, and only the last few failures can explain a failed test. */
const MAX_FAILURES = 20;
const EQUALITY_MATCHER = /^to(Be|(Strict)?Equal|MatchObject)$/;
/** Each value matcher after a read of `mock.calls` compares this many calls with their snapshots. */
const MAX_COMPARED_CALLS = 10;

/** Whether a matcher has an equality of its own, unlike `toEqual` and the call matchers, which share one. */
export const hasOwnEquality = (matcher: string): boolean => matcher === 'toStrictEqual' || matcher === 'toMatchObject';

export const isWatchedMatcher = (name: string): boolean => CALL_MATCHER.test(name) || VALUE_MATCHER.test(name);

/** The long name of a matcher: `toHaveBeenLastCalledWith` for `lastCalledWith`. */
export function longName(name: string): string {
  const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
  return name
    .replace(/^toBeCalled/, 'toHaveBeenCalled')
    .replace(/^toReturn/, 'toHaveReturned')
    .replace(/^(last|nth)Called/, (words) => `toHaveBeen${capital(words)}`)
    .replace(/^(last|nth)Returned/, (words) => `toHave${capital(words)}`);
}

/** Runs a matcher without counting its reads of the double as the test's. */
export function underMatcher<T>(watcher: Watcher, { matcher, received }: Assertion, run: () => T): T {
  const outer = watcher.matching;
  if (!outer) watcher.onPass = undefined;
  if (!VALUE_MATCHER.test(matcher)) watcher.matching = watcher.recorder.doubleOf(received);
  try {
    return run();
  } finally {
    watcher.matching = outer;
  }
}

function callsOf(watcher: Watcher, assertion: Assertion): (readonly unknown[])[] {
  return underMatcher(watcher, assertion, () => (assertion.received as { mock: { calls: unknown[][] } }).mock.calls);
}

/** For `toHaveBeenCalledBefore` and `toHaveBeenCalledAfter`. */
function orderOf(watcher: Watcher, assertion: Assertion): FailedAssertion['order'] {
  const [other] = assertion.expected;
  if (!/Called(Before|After)$/.test(assertion.matcher) || !isNativeMock(other)) return undefined;
  const turnsOf = (received: unknown): number[] =>
    underMatcher(watcher, assertion, () => [...(received as { mock: NativeCalls }).mock.invocationCallOrder]);
  const double = watcher.recorder.doubleOf(other);
  const calls = shownCallsOf(watcher, { ...assertion, received: other }, double);
  return { turns: turnsOf(assertion.received), other: { double, calls, turns: turnsOf(other) } };
}

/** The calls that the matcher saw, where those that this test did not make say so. */
function shownCallsOf(watcher: Watcher, assertion: Assertion, double: Double | undefined): ShownCall[] {
  const { recorder } = watcher;
  const usage = double && recorder.usageOf(double);
  const calls = showCalls(callsOf(watcher, assertion), usage);
  // Between concurrent tests, a call may be recorded for the wrong one.
  if (!usage || usage.period.overlapped || usage.double.madeIn === usage.period) return calls;
  const own = new Set<unknown>(usage.calls.flatMap(({ args, forwardedArgs }) => [args, forwardedArgs]));
  return calls.map((call) =>
    own.has(call.args) ? call : { ...call, madeIn: recorder.wasOutsideBodies(call.args) ? 'set-up' : 'earlier-test' },
  );
}

function resultsOf(watcher: Watcher, assertion: Assertion): FailedAssertion['results'] {
  const [, verb] = /(Returned|Resolved)With$/.exec(assertion.matcher) ?? [];
  if (!verb) return undefined;
  const [list, success] = verb === 'Returned' ? ['results', 'return'] : ['settledResults', 'fulfilled'];
  const received = assertion.received as { mock: Record<string, { type: string; value: unknown }[] | undefined> };
  const results = underMatcher(watcher, assertion, () => received.mock[list]) ?? [];
  return Array.from({ length: results.length }, (_, index) =>
    results[index]?.type === success ? results[index] : undefined,
  );
}

/** Whether a denial of calls is worth the cost of its site. */
const mayBeOutOfReach = (usage: Usage, isRestored: boolean | undefined): boolean =>
  usage.calls.length === 0 &&
  (isRestored === true || usage.double.madeInBody || usage.period.resetInBody || calledTwinOf(usage) !== undefined);

function recordVerification(watcher: Watcher, assertion: Assertion, double: Double, equals: Equals): void {
  const { recorder, onPass } = watcher;
  const { matcher, negated, expected, wrapper } = assertion;
  const usage = recorder.usageOf(double);
  const statesArguments = /Called\w*With$/.test(matcher);
  const claim = { matcher, negated, expected, equals, calls: callsOf(watcher, assertion) };
  const callsBefore = usage.calls.length;
  const sawEarlierCalls = claim.calls.length > callsBefore;
  const changed = statesArguments && watcher.needs('mutations') ? findMutation(claim, usage) : undefined;
  const mutated = changed && capture({ expected, calls: changed });
  const calls = statesArguments && !negated && watcher.needs('matched-calls') ? coveredCalls(claim, usage) : undefined;
  const leakedCalls =
    sawEarlierCalls && watcher.needs('leaked-calls')
      ? countLeakedCalls(claim, usage, recorder, () => resultsOf(watcher, assertion))
      : undefined;
  const isRestored = double.spiedOn?.isRestored();
  const mayBeVacuous = forbidsCall(claim) && watcher.needs('denials') && mayBeOutOfReach(usage, isRestored);
  const needsSite = mutated || leakedCalls || mayBeVacuous || watcher.needs('verification-sites');
  const site = needsSite ? recorder.sites.nearest(wrapper) : undefined;
  double.timesChecked += 1;
  usage.verifications.push({
    matcher,
    negated,
    expected,
    site,
    mutated,
    calls,
    callsBefore,
    sawEarlierCalls,
    ...(watcher.needs('senders') && examinedCalls(claim, usage)),
    isRestored,
    leakedCalls,
  });
  onPass?.(assertion);
}

/** The subject may have come from `mock.calls`, which only the source can tell. */
function recordValueCheck({ recorder }: Watcher, assertion: Assertion, equals: Equals): void {
  const { matcher, negated, received, expected, wrapper } = assertion;
  const { lastRead, usages } = recorder.timeline.now();
  const usage = lastRead && usages.get(lastRead);
  if (!usage || negated || !EQUALITY_MATCHER.test(matcher)) return;
  const recent = usage.calls.slice(-MAX_COMPARED_CALLS).map((call) => showCall(call.args, call));
  const changed = recent.filter(({ argsAtCall }) => argsAtCall);
  const site = changed.length > 0 ? recorder.sites.nearest(wrapper) : undefined;
  if (!site) return;
  const captured = capture({ received, expected: expected[0], changed });
  (usage.valueChecks ??= []).push({ matcher, equals, site, captured });
}

/** The subject may be the list of calls of the double that was read last, or its length. */
function recordEmptyRead({ recorder }: Watcher, { matcher, negated, received, expected, wrapper }: Assertion): void {
  const [wanted] = expected;
  const isEmpty = (value: unknown): boolean =>
    value === 0 || (!isProxy(value) && Array.isArray(value) && value.length === 0);
  if (negated || !isEmpty(wanted) || !isEmpty(received) || !/^to(Be|(Strict)?Equal|HaveLength)$/.test(matcher)) return;
  const { lastRead, usages } = recorder.timeline.now();
  const usage = lastRead && usages.get(lastRead);
  const isRestored = lastRead?.spiedOn?.isRestored();
  if (!usage || !mayBeOutOfReach(usage, isRestored)) return;
  const site = recorder.sites.nearest(wrapper);
  (usage.emptyReads ??= []).push({
    matcher: 'toHaveBeenCalled',
    negated: true,
    expected: [],
    writtenAs: matcher,
    site,
    isRestored,
  });
}

export function assertionPassed(watcher: Watcher, assertion: Assertion, equals: Equals): void {
  const { recorder, faults } = watcher;
  const { matcher, received, wrapper } = assertion;
  if (!VALUE_MATCHER.test(matcher)) {
    const double = recorder.doubleOf(received);
    if (double) faults.attempt(() => recordVerification(watcher, assertion, double, equals));
    return;
  }
  if (watcher.needs('mutations')) faults.attempt(() => recordValueCheck(watcher, assertion, equals));
  if (watcher.needs('denials')) faults.attempt(() => recordEmptyRead(watcher, assertion));
  const site = watcher.needs('assertion-sites') ? faults.attempt(() => recorder.sites.nearest(wrapper)) : undefined;
  if (site) recorder.timeline.now().assertionSites.set(site, matcher);
}

/** Returns the record, if one is kept, so that the caller can add the runner's message. */
export function assertionFailed(watcher: Watcher, assertion: Assertion, equals?: Equals): FailedAssertion | undefined {
  const { recorder } = watcher;
  const { matcher, negated, received, expected, wrapper } = assertion;
  const onCalls = !VALUE_MATCHER.test(matcher) && isNativeMock(received);
  const double = onCalls ? recorder.doubleOf(received) : undefined;
  // Even if the test swallows the failure, it has inspected the calls.
  if (double) recorder.read(double);
  if (!watcher.keepsFailures) return undefined;
  return watcher.faults.attempt(() => {
    const calls = onCalls ? shownCallsOf(watcher, assertion, double) : undefined;
    const site = recorder.sites.nearest(wrapper);
    const results = onCalls ? resultsOf(watcher, assertion) : undefined;
    const order = onCalls ? orderOf(watcher, assertion) : undefined;
    const { failedAssertions, usages } = recorder.timeline.now();
    const read = onCalls ? [] : [...usages.values()].filter((usage) => usage.reads > 0 && usage.calls.length > 0);
    const readCalls = read.map((usage) => usage.calls.map((call) => showCall(call.args, call)));
    const readDoubles = read.map((usage) => usage.double);
    const values = { received, expected, calls, results, readCalls };
    const failure = {
      ...values,
      captured: capture(values),
      readDoubles,
      matcher,
      negated,
      order,
      site,
      double,
      equals,
      message: undefined,
    };
    if (failedAssertions.push(failure) > MAX_FAILURES) failedAssertions.shift();
    return failure;
  });
}
