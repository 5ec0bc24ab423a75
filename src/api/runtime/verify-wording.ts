import { calledAs } from '../../findings/wording.ts';
import type { Site } from '../../recording/site.ts';
import { times } from '../../rules/support/wording.ts';
import { closest } from '../../values/closest.ts';
import { diffArguments } from '../../values/diff.ts';
import { counted } from '../../values/words.ts';
import type { CallCheck, CheckResult } from './check.ts';
import type { CallCount, WaitingCount } from './count.ts';
import { formatCall, listCalls, nameOf, type VerifyFailure } from './failure.ts';
import { isRest, spreadRest } from './matching.ts';
import type { SeenCall } from './seen-calls.ts';
import type { TargetDouble } from './targets.ts';

function expectation({ min, max }: CallCount): string {
  if (max === 0) return 'no call was expected';
  const [bound, number] = min === max ? ['', min] : max === Infinity ? ['at least ', min] : ['at most ', max];
  return `${bound}${counted(number, 'call')} ${number === 1 ? 'was' : 'were'} expected`;
}

function timing(count: CallCount): string {
  const { wait } = count as Partial<WaitingCount>;
  return wait ? ` within ${wait.ms} ms` : '';
}

const wasCalled = (name: string, count: number): string =>
  `${name} was ${count === 0 ? 'never called' : `called ${times(count)}`}`;

const wantedCall = (name: string, { expected }: CallCheck): string =>
  expected ? formatCall(name, expected) : `${calledAs(name)}(…)`;

/** The call among `calls` that differs least from what `check` expects, and the diff against it. */
function closestCall(check: CallCheck, calls: readonly SeenCall[]): { call: SeenCall; diff: string } {
  const { equals, host } = check.matching;
  const { expected = [] } = check;
  const fixed = isRest(expected.at(-1)) ? expected.slice(0, -1) : undefined;
  const candidates = calls.map((call) => Array.from(check.compare(call).args).slice(0, fixed?.length));
  const call = calls[candidates.indexOf(closest(fixed ?? expected, candidates, { equals }) ?? [])] as SeenCall;
  const { args } = check.compare(call);
  const diff = diffArguments(spreadRest(expected, args.length), args, { equals, maxLines: host.channel.maxDiffLines });
  return {
    call,
    diff: args === call.args ? diff : `${diff}\n\nThe arguments changed after the call. This is what they were.`,
  };
}

export function describeFailure(check: CallCheck, result: CheckResult, site: Site | undefined): VerifyFailure {
  const { target, count, expected } = check;
  const { host } = check.matching;
  const { calls, matched, problem, orderProblem } = result;
  const written = target.double.named
    ? undefined
    : site && host.lookup.lineOf({ site, method: 'verify', double: undefined })?.name;
  const name = written ?? nameOf(host, target);
  const nameFor = (other: TargetDouble): string => (other.mock === target.mock ? name : nameOf(host, other));
  const failure = (headline: string, detail?: string, diffed?: SeenCall): VerifyFailure => ({
    target,
    name,
    headline,
    detail,
    calls: listCalls(host, orderProblem?.calls ?? calls, nameFor, diffed),
  });

  const doubted = calls.find((call) => check.compare(call).doubt);
  if (doubted)
    return failure(`Call ${calls.indexOf(doubted) + 1} of ${name} cannot be checked.`, check.compare(doubted).doubt);

  const label = count.max === 0 ? 'Ruled out' : 'Expected';
  if (orderProblem) {
    const { earlier, surplus } = orderProblem;
    const earlierName = nameFor(earlier.target);
    const headline = surplus
      ? `${earlierName} was called too often before ${name}: ${expectation(earlier.count)}.`
      : `${name} was not called in the expected order.`;
    const amount = count.max > 1 || (count.min === 0 && count.max > 0) ? `, where ${expectation(count)}` : '';
    return failure(
      headline,
      `${label}: ${wantedCall(name, check)}${amount}\nAfter: ${wantedCall(earlierName, earlier)}`,
    );
  }
  const wanted = expected && `${label}: ${formatCall(name, expected)}`;
  if (problem === 'others')
    return failure(`${wasCalled(name, calls.length)}, but the expected call was to be the only one.`, wanted);

  const others = problem === 'few' ? calls.filter((call) => !check.compare(call).captures) : [];
  const these = expected && calls.length > 0 ? ' with these arguments' : '';
  const miscount = `${wasCalled(name, matched.length)}${these}, but ${expectation(count)}${timing(count)}.`;
  if (others.length === 0) return failure(miscount, wanted);

  const { call, diff } = closestCall(check, others);
  const number = calls.indexOf(call) + 1;
  if (matched.length > 0) return failure(`${miscount} Call ${number} is the closest of the others.`, diff, call);
  if (calls.length === 1)
    return failure(`${name} was called with other arguments than expected${timing(count)}.`, diff, call);
  const never = `${wasCalled(name, calls.length)}${timing(count)}, never with the expected arguments.`;
  return failure(`${never} Call ${number} is the closest.`, diff, call);
}
