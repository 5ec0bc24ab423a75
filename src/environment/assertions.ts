// What a matcher tells us, whichever runner it belongs to.
import type { AnyFunction, Double, Equals, FailedAssertion } from '../ledger/entries.ts';
import { showCalls } from '../ledger/shown-calls.ts';
import { takeSnapshot } from '../values/snapshot.ts';
import { coveredCalls, findMutation } from './call-arguments.ts';
import { isNativeMock, type Watcher } from './watcher.ts';

const CALL_MATCHER =
  /^(to(HaveBeen|Be)(Last|Nth)?Called|toHave(Last|Nth)?(Returned|Resolved)|toReturn|(last|nth)(Called|Returned))/;
const VALUE_MATCHER =
  /^to(Be(Truthy|Falsy|Defined|Undefined|Null|CloseTo|InstanceOf|(Greater|Less)Than(OrEqual)?)?|(Strict)?Equal|Match(Object)?|Contain(Equal)?|Have(Length|Property))$/;

/** A polling helper fails the same assertion again and again, and only the last few can be behind a failure. */
const MOST_FAILURES = 20;
const ASSERTION_BUDGET = 20_000;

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

export interface Assertion {
  matcher: string;
  negated: boolean;
  received: unknown;
  expected: readonly unknown[];
  /** Our wrapper of the matcher, which is running. */
  wrapper: AnyFunction;
}

/** Runs a matcher. Its reads of the double are the matcher's, not the test's. */
export function underMatcher<T>(watcher: Watcher, { matcher, received }: Assertion, run: () => T): T {
  const outer = watcher.matching;
  if (!outer) watcher.onPass = undefined;
  if (!VALUE_MATCHER.test(matcher)) watcher.matching = watcher.ledger.doubleOf(received);
  try {
    return run();
  } finally {
    watcher.matching = outer;
  }
}

function callsOf(watcher: Watcher, assertion: Assertion): (readonly unknown[])[] {
  return underMatcher(watcher, assertion, () => (assertion.received as { mock: { calls: unknown[][] } }).mock.calls);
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

function bookVerification(watcher: Watcher, assertion: Assertion, double: Double, equals: Equals): void {
  const { ledger, onPass } = watcher;
  const { matcher, negated, expected, wrapper } = assertion;
  const usage = ledger.usageOf(double);
  const claim = /Called\w*With$/.test(matcher) && {
    matcher,
    negated,
    expected,
    equals,
    calls: callsOf(watcher, assertion),
  };
  const mutated = claim && watcher.needs('mutated-argument') ? findMutation(claim, usage) : undefined;
  const calls = claim && !negated && watcher.needs('unverified-call') ? coveredCalls(claim, usage) : undefined;
  const needsSite = mutated || watcher.needs('loose-argument') || watcher.needs('verified-stub');
  const site = needsSite ? ledger.sites.nearest(wrapper) : undefined;
  double.looks += 1;
  const callsBefore = usage.calls.length;
  const sawEarlierCalls = claim && claim.calls.length > callsBefore;
  usage.verifications.push({ matcher, negated, expected, site, mutated, calls, callsBefore, sawEarlierCalls });
  onPass?.(assertion);
}

export function assertionPassed(watcher: Watcher, assertion: Assertion, equals: Equals): void {
  const { ledger, faults } = watcher;
  const { matcher, received, wrapper } = assertion;
  if (!VALUE_MATCHER.test(matcher)) {
    const double = ledger.doubleOf(received);
    if (double) faults.attempt(() => bookVerification(watcher, assertion, double, equals));
  } else if (watcher.needs('field-by-field')) {
    const site = faults.attempt(() => ledger.sites.nearest(wrapper));
    if (site) ledger.timeline.now().assertionSites.set(site, matcher);
  }
}

/** Gives the record, if one is kept, for the caller to add the runner's message to. */
export function assertionFailed(watcher: Watcher, assertion: Assertion, equals?: Equals): FailedAssertion | undefined {
  const { ledger } = watcher;
  const { matcher, negated, received, expected, wrapper } = assertion;
  const onCalls = !VALUE_MATCHER.test(matcher) && isNativeMock(received);
  const double = onCalls ? ledger.doubleOf(received) : undefined;
  // If the test swallows the failure, it has looked at the calls all the same.
  if (double) ledger.read(double);
  if (!watcher.keepsFailures) return undefined;
  return watcher.faults.attempt(() => {
    const calls = onCalls ? showCalls(callsOf(watcher, assertion), double && ledger.usageOf(double)) : undefined;
    const snapshot = takeSnapshot(
      [received, ...expected, ...(calls ?? []).flatMap((call) => call.args)],
      ASSERTION_BUDGET,
    );
    const site = ledger.sites.nearest(wrapper);
    const results = onCalls ? resultsOf(watcher, assertion) : undefined;
    const seen = { matcher, negated, received, expected, calls, results };
    const failure = { ...seen, snapshot, site, double, equals, message: undefined };
    const { failedAssertions } = ledger.timeline.now();
    if (failedAssertions.push(failure) > MOST_FAILURES) failedAssertions.shift();
    return failure;
  });
}
