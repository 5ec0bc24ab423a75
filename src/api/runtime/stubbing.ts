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

/** Another library's matcher may keep state, as a captor does, and a copy would take that away from the test. */
const isForeignMatcher = (object: object): boolean => !Object.hasOwn(object, RUNS_USER_CODE) && mayHaveEffects(object);

/** What `stubbing` expects, as it was when stubbed. Objects that `keep` accepts are as they are now. */
export function expectationOf(
  { expected, snapshot }: Stubbing,
  keep?: (object: object) => boolean,
): { expected: readonly unknown[]; copies: Copies | undefined } {
  const copies = snapshot && workingCopies(snapshot, (object) => isForeignMatcher(object) || keep?.(object) === true);
  return { expected: substitute(expected, copies) ?? expected, copies };
}

/**
 * The first of `stubbings` that matches. The very object that was stubbed matches although it has changed since, unless
 * it was also stubbed in the state that it has now.
 */
export function findMatch(
  matching: Matching,
  stubbings: Iterable<Stubbing>,
  args: readonly unknown[],
): StubbingMatch | undefined {
  let passed: ReadonlyMap<object, unknown> | undefined;
  const isPassed = (object: unknown): boolean => (passed ??= objectsWithin(args)).has(object as object);
  const match = ({ expected, copies }: ReturnType<typeof expectationOf>): readonly Capture[] | undefined =>
    matching.withStubbed(copies, () => matching.matchArguments(expected, args));
  let byIdentity: (StubbingMatch & { reused: object[] }) | undefined;

  for (const stubbing of stubbings) {
    if (byIdentity) {
      const held = layersOf(stubbing.snapshot);
      if (!byIdentity.reused.some((object) => held.has(object))) continue;
    }
    const asStubbed = expectationOf(stubbing);
    const captures = match(asStubbed);
    if (captures) return { stubbing, captures };
    if (byIdentity || !asStubbed.copies) continue;
    const reused = [...asStubbed.copies.keys()].filter(isPassed) as object[];
    const asItIs = reused.length > 0 && match(expectationOf(stubbing, isPassed));
    if (asItIs) byIdentity = { stubbing, captures: asItIs, reused };
  }
  return byIdentity;
}
