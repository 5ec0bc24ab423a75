// Re-evaluates a passing argument matcher, to find which calls it matched and whether it would have passed at call
// time.
import { TRACED_CALLS, type Recorder } from '../recording/recorder.ts';
import type { Call, Equals, FailedAssertion, ShownCall, Usage, Verification } from '../recording/records.ts';
import { recordOf, showCall, showCalls } from '../recording/shown-calls.ts';
import { forbidsCall } from '../recording/verifications.ts';
import { RUNS_USER_CODE } from '../values/matcher-marks.ts';
import { changedObjects } from '../values/snapshot-layers.ts';
import { objectsWithin } from '../values/take-snapshot.ts';

type Arguments = readonly unknown[];

export interface ArgumentClaim {
  matcher: string;
  negated: boolean;
  expected: Arguments;
  /** The runner's `mock.calls`. */
  calls: readonly Arguments[];
  equals: Equals;
}

/** The runners' own asymmetric matchers. Any other may have a side effect, as a captor has, and must not run twice. */
const PURE_MATCHER = /^(Any|Anything|(Array|Object|String)Containing|StringMatching|CloseTo|ArrayOf)$/;

export function mayHaveEffects(object: object): boolean {
  const prototype = Object.getPrototypeOf(object) as { constructor?: { name?: string } } | null;
  if (Object.hasOwn(object, RUNS_USER_CODE)) return Reflect.get(object, RUNS_USER_CODE) as boolean;
  return 'asymmetricMatch' in object && !PURE_MATCHER.test(prototype?.constructor?.name ?? '');
}

/** The index of the one call that the matcher checks, or `undefined` if it checks all. */
function indexOf({ matcher, expected, calls }: ArgumentClaim): number | undefined {
  if (matcher.includes('Nth')) return Number(expected[0]) - 1;
  return matcher.includes('Last') ? calls.length - 1 : undefined;
}

interface Comparer {
  /** The objects within the expected arguments. */
  objects: ReadonlyMap<object, unknown>;
  matches(args: Arguments): boolean;
}

function comparerFor({ matcher, expected, equals }: ArgumentClaim): Comparer | undefined {
  const wanted = Array.prototype.slice.call(expected, Number(matcher.includes('Nth'))) as unknown[];
  const objects = objectsWithin(wanted);
  if ([...objects.keys()].some(mayHaveEffects)) return undefined;
  return {
    objects,
    matches: (args) => args.length === wanted.length && wanted.every((each, index) => equals(args[index], each)),
  };
}

/** A restored object lacks its private fields, so comparing it can throw. The result is then unknown. */
function unlessItThrows<T>(compare: () => T): T | undefined {
  try {
    return compare();
  } catch {
    return undefined;
  }
}

/** The calls that changed, if the matcher would have failed on the arguments as they were. */
export function findMutation(claim: ArgumentClaim, usage: Usage): ShownCall[] | undefined {
  const { calls, negated } = claim;
  const index = indexOf(claim);
  // A call whose arguments were not copied may have satisfied the matcher.
  if (index === undefined && usage.hasUncopiedCalls) return undefined;
  const hasChanged = ({ snapshot }: Call): boolean => snapshot !== undefined && changedObjects(snapshot).length > 0;
  if (index === undefined && !usage.calls.some(hasChanged)) return undefined;
  const show = (keep?: (object: object) => boolean): ShownCall[] => {
    if (index === undefined) return showCalls(calls, usage, keep);
    const args = calls[index];
    return args ? [showCall(args, recordOf(usage, calls, index), keep)] : [];
  };
  const comparer = show().some((call) => call.argsAtCall) ? comparerFor(claim) : undefined;
  if (!comparer) return undefined;
  // An argument that the test also passes as the expected value is an identity check, so it is not restored.
  const shown = show((object) => comparer.objects.has(object));
  const passes = (pick: (call: ShownCall) => Arguments): boolean => shown.map(pick).some(comparer.matches) !== negated;
  const onlyNow = unlessItThrows(() => !passes((call) => call.argsAtCall ?? call.args) && passes((call) => call.args));
  return onlyNow ? shown.filter((call) => call.argsAtCall) : undefined;
}

/** The calls whose arguments the matcher specified, or `undefined` if that cannot be determined. */
export function coveredCalls(claim: ArgumentClaim, usage: Usage): Call[] | undefined {
  const index = indexOf(claim);
  if (index !== undefined) return [recordOf(usage, claim.calls, index)].filter((call) => call !== undefined);
  const comparer = comparerFor(claim);
  return comparer && unlessItThrows(() => usage.calls.filter((call) => comparer.matches(call.args)));
}

/** The calls that the matcher might have failed without. When in doubt, that is all of them. */
export function examinedCalls(
  claim: ArgumentClaim,
  usage: Usage,
): Pick<Verification, 'examined' | 'examinesEarlierCalls'> {
  const { matcher, calls } = claim;
  if (forbidsCall(claim)) return { examined: [] };
  // One more than can be traced, so that it shows whether any is not.
  const all = usage.calls.slice(0, TRACED_CALLS + 1);
  const hasEarlier = calls.length > usage.calls.length;
  const isSelective = /^toHaveBeen(Last)?CalledWith$/.test(matcher) && all.length <= TRACED_CALLS;
  const matched =
    isSelective && (hasEarlier || all.some(({ site }) => site !== all[0]?.site))
      ? coveredCalls(claim, usage)
      : undefined;
  return matched?.length ? { examined: matched } : { examined: all, examinesEarlierCalls: hasEarlier };
}

/** How many calls of earlier tests the matcher saw, if it would have failed without them. */
export function countLeakedCalls(
  claim: ArgumentClaim,
  usage: Usage,
  recorder: Recorder,
  results: () => FailedAssertion['results'],
): number | undefined {
  const { matcher, negated, expected, calls } = claim;
  if (negated || (matcher.endsWith('Times') && expected[0] === 0)) return undefined;
  const own = new Set<unknown>(usage.calls.flatMap(({ args, forwardedArgs }) => [args, forwardedArgs]));
  const isAlone = (args: Arguments): boolean => own.has(args) || recorder.wouldRunFor(args, usage.period);
  const leaked = calls.filter((args) => !isAlone(args)).length;
  if (leaked === 0) return undefined;
  // A test that has read the calls may have worked out its count from those that were there already.
  if (/Times|Once/.test(matcher)) return usage.reads > 0 ? undefined : leaked;
  if (!matcher.endsWith('With')) return leaked === calls.length ? leaked : undefined;
  // A result is compared like the one argument of a call.
  const outcomes = results()?.map((result) => (result ? [result.value] : [])) ?? calls;
  const alone = outcomes.filter((_, index) => isAlone(calls[index] ?? []));
  const index = indexOf({ ...claim, calls: alone });
  const candidates = index === undefined ? alone : alone.slice(Math.max(index, 0), index + 1);
  const comparer = comparerFor(claim);
  return comparer && unlessItThrows(() => candidates.some(comparer.matches)) === false ? leaked : undefined;
}
