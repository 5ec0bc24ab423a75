// Determines which calls a native call matcher matched, since the runners do not report that.
import type { Assertion, NativeMock } from '../../environment/native-mock.ts';
import type { Verification } from '../../recording/records.ts';
import { commit, type Capture } from './captures.ts';
import type { ApiHost } from './host.ts';
import { argumentsFor, callsOf, type SeenCall } from './seen-calls.ts';

/** The part of `Matching` that is needed here. */
interface ArgumentMatching {
  readonly host: ApiHost;
  matchArguments(expected: readonly unknown[], args: readonly unknown[]): readonly Capture[] | undefined;
}

type Claim = Pick<Verification, 'matcher' | 'negated' | 'expected'>;

/** The calls that a passing matcher accounts for, each with its captured values. */
export function callsClaimed(
  matching: ArgumentMatching,
  { matcher, negated, expected }: Claim,
  calls: readonly SeenCall[],
): [SeenCall, readonly Capture[]][] {
  if (negated || !matcher.includes('Called')) return [];
  if (!matcher.endsWith('With'))
    return (/Times|Once/.test(matcher) ? calls : calls.slice(0, 1)).map((call) => [call, []]);
  const isNth = matcher.includes('Nth');
  const wanted = Array.prototype.slice.call(expected, Number(isNth)) as unknown[];
  const ordinal = isNth ? Number(expected[0]) : matcher.includes('Last') ? calls.length : undefined;
  const argumentsAtCall = argumentsFor(wanted);
  return (ordinal === undefined ? calls : calls.slice(ordinal - 1, ordinal)).flatMap((call) => {
    const captures = matching.matchArguments(wanted, argumentsAtCall(call));
    return captures ? [[call, captures]] : [];
  });
}

/** Fills the captors in `expect(f).toHaveBeenCalledWith(…)`, which has passed. */
export function captureFromAssertion(matching: ArgumentMatching, assertion: Assertion): void {
  const { host } = matching;
  const { recorder } = host.watcher;
  const double = recorder.doubleOf(assertion.received);
  if (!double) return;
  // The native matcher sees the calls of earlier tests too.
  const target = { mock: assertion.received as NativeMock, double, isWatched: false };
  const calls = callsOf(host, target, recorder.timeline.now());
  for (const [call, captures] of callsClaimed(matching, assertion, calls)) commit(captures, call.args);
}
