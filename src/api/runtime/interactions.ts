// `verifyNoInteractions` and `verifyNoMoreInteractions`.
import type { Period } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { counted } from '../../values/words.ts';
import { stackBelow, usageError } from './errors.ts';
import { failureError, listCalls, nameOf } from './failure.ts';
import type { ApiHost } from './host.ts';
import type { Matching } from './matching.ts';
import type { MockHandler } from './mock.ts';
import { callsClaimed } from './native-assertions.ts';
import { callsOf, type SeenCall } from './seen-calls.ts';
import { requireTargetsIn, type TargetDouble } from './targets.ts';
import { countAssertion, wasVerified } from './verify.ts';

/** With an empty native answer the double is still a mock, whose calls must be verified. */
function wasServed({ record }: SeenCall): boolean {
  const answer = record?.answer;
  return answer !== undefined && (answer.bound !== undefined || answer.kind !== 'empty');
}

const isFrameworkHook = ({ target, record }: SeenCall): boolean => target.double.probed === 'hook' && !record?.site;

/** To pass although a member may have been called would be a false pass. */
function requireWatchedMembers(host: ApiHost, mocks: MockHandler[], period: Period, callee: AnyFunction): void {
  const member = mocks.map((mock) => mock.unwatchedMemberIn(period)).find(Boolean);
  if (!member) return;
  const problem = `verifyNoInteractions() cannot see the calls of ${member}, which is a plain function and was read. Wrap it in fn().`;
  throw usageError(host, callee, problem);
}

function unaccountedFor(matching: Matching, { double }: TargetDouble, calls: SeenCall[], period: Period): SeenCall[] {
  const open = new Set(calls.filter((call) => !wasVerified(call) && !wasServed(call)));
  const usage = period.usages.get(double);
  for (const verification of open.size > 0 ? (usage?.verifications ?? []) : []) {
    if (verification.callsBefore === undefined) continue;
    const later = new Set(usage?.calls.slice(verification.callsBefore));
    const seen = calls.filter(({ record }) => !record || !later.has(record));
    for (const [call] of matching.host.watcher.originals.use(() => callsClaimed(matching, verification, seen)))
      open.delete(call);
  }
  return [...open];
}

export function verifyInteractions(
  matching: Matching,
  apiName: 'verifyNoInteractions' | 'verifyNoMoreInteractions',
  values: readonly unknown[],
  callee: AnyFunction,
): void {
  const { host } = matching;
  const { recorder } = host.watcher;
  if (values.length === 0) throw usageError(host, callee, `${apiName}() takes one double or more, and was given none.`);
  const found = Array.from(values, (root) => requireTargetsIn(host, root, callee, apiName));
  const targets = found.flatMap((each) => each.targets);
  const period = recorder.timeline.now();
  const allowsNone = apiName === 'verifyNoInteractions';
  if (allowsNone)
    requireWatchedMembers(
      host,
      found.flatMap(({ mocks }) => mocks),
      period,
      callee,
    );
  countAssertion(host);
  const unwanted = [...new Map(targets.map((target) => [target.mock, target])).values()]
    .flatMap((target) => {
      recorder.read(target.double);
      const calls = callsOf(host, target, period).filter((call) => !isFrameworkHook(call));
      return allowsNone ? calls : unaccountedFor(matching, target, calls, period);
    })
    .sort((one, other) => one.order - other.order);
  const [first] = unwanted;
  if (!first) return;

  throw failureError(host, period, stackBelow(host, callee), () => {
    const names = [...new Set(unwanted.map(({ target }) => nameOf(host, target)))];
    const had = `${new Intl.ListFormat('en').format(names)} had ${counted(unwanted.length, 'call')}`;
    return {
      target: first.target,
      name: nameOf(host, first.target),
      headline: allowsNone ? `${had}, but no call was expected.` : `${had} that nothing verified.`,
      calls: listCalls(host, unwanted, (target) => nameOf(host, target)),
    };
  });
}
