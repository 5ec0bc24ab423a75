import { mayHaveEffects } from '../../environment/call-arguments.ts';
import type { Method } from '../../environment/native-mock.ts';
import type { Answer, Period } from '../../recording/records.ts';
import { RUNS_USER_CODE } from '../../values/matcher-marks.ts';
import { layersOf } from '../../values/snapshot-layers.ts';
import { substitute, type Copies, type Snapshot } from '../../values/snapshot.ts';
import { objectsWithin } from '../../values/take-snapshot.ts';
import type { Capture } from './captures.ts';
import { workingCopies } from './copies.ts';
import type { Matching } from './matching.ts';

/** One `when(f).calledWith(…)`, with its answers. */
export interface Stubbing {
  readonly expected: readonly unknown[];
  /** The state of `expected` when it was stubbed. */
  readonly snapshot: Snapshot | undefined;
  readonly period: Period;
  readonly steps: { answer: Answer; run: Method }[];
  served: number;
}

export interface StubbingMatch {
  readonly stubbing: Stubbing;
  readonly captures: readonly Capture[];
}

interface IdentityMatch extends StubbingMatch {
  readonly reused: readonly object[];
}

interface Expectation {
  readonly expected: readonly unknown[];
  readonly copies: Copies | undefined;
}

/** Another library's matcher may keep state, as a captor does, and a copy would take that away from the test. */
const isForeignMatcher = (object: object): boolean => !Object.hasOwn(object, RUNS_USER_CODE) && mayHaveEffects(object);

/** What `stubbing` expects, as it was when stubbed. Objects that `keep` accepts are as they are now. */
export function expectationOf({ expected, snapshot }: Stubbing, keep?: (object: object) => boolean): Expectation {
  const copies = snapshot && workingCopies(snapshot, (object) => isForeignMatcher(object) || keep?.(object) === true);
  return { expected: substitute(expected, copies) ?? expected, copies };
}

function matchExpectation(
  matching: Matching,
  { expected, copies }: Expectation,
  args: readonly unknown[],
): readonly Capture[] | undefined {
  return matching.withStubbed(copies, () => matching.matchArguments(expected, args));
}

/** Matches `args` with the objects among them that were stubbed and have changed since, which it returns as `reused`. */
function matchByIdentity(
  matching: Matching,
  stubbing: Stubbing,
  copies: Copies,
  args: readonly unknown[],
): IdentityMatch | undefined {
  const passed = objectsWithin(args);
  const reused = ([...copies.keys()] as object[]).filter((object) => passed.has(object));
  if (reused.length === 0) return undefined;
  const captures = matchExpectation(
    matching,
    expectationOf(stubbing, (object) => passed.has(object)),
    args,
  );
  return captures && { stubbing, captures, reused };
}

function holdsAny({ snapshot }: Stubbing, objects: readonly object[]): boolean {
  const held = layersOf(snapshot);
  return objects.some((object) => held.has(object));
}

/**
 * The last of `stubbings` that matches. The very object that was stubbed matches although it has changed since, unless
 * it was also stubbed in the state that it has now.
 */
export function findMatch(
  matching: Matching,
  stubbings: readonly Stubbing[],
  args: readonly unknown[],
): StubbingMatch | undefined {
  let byIdentity: IdentityMatch | undefined;
  for (let index = stubbings.length - 1; index >= 0; index -= 1) {
    const stubbing = stubbings[index] as Stubbing;
    if (byIdentity && !holdsAny(stubbing, byIdentity.reused)) continue;
    const asStubbed = stubbing.snapshot && expectationOf(stubbing);
    const captures = asStubbed
      ? matchExpectation(matching, asStubbed, args)
      : matching.matchArguments(stubbing.expected, args);
    if (captures) return { stubbing, captures };
    if (asStubbed?.copies) byIdentity ??= matchByIdentity(matching, stubbing, asStubbed.copies, args);
  }
  return byIdentity;
}
