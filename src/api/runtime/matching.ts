// The one place where values are compared: for stubbing, for verifying, and inside matchers.
import { equalityOf, testersOf } from '../../environment/expect.ts';
import type { Equals } from '../../recording/records.ts';
import { formatValue } from '../../values/format.ts';
import { REPEATS } from '../../values/matcher-marks.ts';
import { whileRewound } from '../../values/snapshot-rewind.ts';
import type { Copies } from '../../values/snapshot.ts';
import { Captures, commit, type Capture } from './captures.ts';
import { originOf } from './copies.ts';
import type { ApiHost } from './host.ts';
import { captureFromAssertion } from './native-assertions.ts';
import { isProxyDouble } from './proxy-double.ts';

const NONE: readonly Capture[] = [];

export const isRest = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && Object.hasOwn(value, REPEATS);

/** `expected`, with a trailing `rest(…)` repeated to fill a list of `length` arguments. */
export function spreadRest(expected: readonly unknown[], length: number): readonly unknown[] {
  const last = expected.at(-1);
  if (!isRest(last)) return expected;
  const fixed = expected.slice(0, -1);
  return [...fixed, ...new Array<unknown>(Math.max(length - fixed.length, 0)).fill(last)];
}

export class Matching {
  private runnerEquals: Equals | undefined;
  private testers: readonly unknown[] | undefined;
  /** What captors have accepted in the current attempt. */
  private pending: Capture[] | undefined;
  /** The expected objects of the stubbing in hand, as they were when it was made. */
  private stubbed: Copies | undefined;
  /** What a check threw on a copy, where the copy may be to blame. The caller resets it. */
  inconclusive: Error | undefined;

  constructor(readonly host: ApiHost) {}

  /** Whether a mismatch is being described. A matcher must then return the same result as before. */
  get isExplaining(): boolean {
    return this.host.watcher.originals.inUse;
  }

  /** Whether the project has added equality testers. */
  get hasTesters(): boolean {
    return (this.testers ??= testersOf(this.host.runner.expect())).length > 0;
  }

  readonly equals: Equals = (actual, expected) =>
    (this.runnerEquals ??= equalityOf(this.host.runner.expect()))(actual, this.asStubbed(expected));

  /** A matcher holds its operands by reference, and the test may have reused one since it was stubbed. */
  asStubbed<T>(expected: T): T {
    return (this.stubbed?.get(expected) as T | undefined) ?? expected;
  }

  withStubbed<T>(copies: Copies | undefined, work: () => T): T {
    const outer = this.stubbed;
    this.stubbed = copies;
    try {
      return work();
    } finally {
      this.stubbed = outer;
    }
  }

  /** Runs a matcher's check. If that throws on a copy, the original decides, in the state that the copy has. */
  runCheck<T>(check: (actual: unknown, matching: Matching) => T, actual: unknown): T {
    try {
      return check(actual, this);
    } catch (error) {
      const origin = originOf(actual);
      const retried = origin && whileRewound(origin.snapshot, () => check(origin.original, this));
      if (retried) return retried.result;
      // A failed assertion is a verdict, and missing private state shows as a TypeError.
      if (origin && (error as Error | undefined)?.name === 'TypeError') this.inconclusive = error as Error;
      throw error;
    }
  }

  /** Returns what captors accepted during `check`, or `undefined` if it failed. Nothing is captured until `keep`. */
  attempt(check: () => boolean): readonly Capture[] | undefined {
    const outer = this.pending;
    const captures: Capture[] = (this.pending = []);
    try {
      return check() ? captures : undefined;
    } finally {
      this.pending = outer;
    }
  }

  keep(captures: readonly Capture[]): void {
    if (captures.length === 0 || this.isExplaining) return;
    const { watcher } = this.host;
    if (this.pending) this.pending.push(...captures);
    // A native call matcher does not report which calls matched in full.
    else if (watcher.matching) watcher.onPass = (assertion) => captureFromAssertion(this, assertion);
    else commit(captures);
  }

  /** Returns the captures if all arguments match, and `undefined` otherwise. */
  matchArguments(expected: readonly unknown[], args: readonly unknown[]): readonly Capture[] | undefined {
    const wanted = spreadRest(expected, args.length);
    if (wanted.length !== args.length) return undefined;
    let all = NONE;
    for (let index = 0; index < wanted.length; index += 1) {
      const captures = this.matchArgument(args[index], wanted[index]);
      if (!captures) return undefined;
      // The runner may try a captor on several parts of one argument. The last is the one that matched.
      if (captures.length > 0) all = [...all, ...new Map(captures.map((each) => [each.into, each])).values()];
    }
    return all;
  }

  private matchArgument(actual: unknown, expected: unknown): readonly Capture[] | undefined {
    // Only an object can be or hold a captor.
    if (typeof expected === 'object') return this.attempt(() => this.equals(actual, expected));
    return this.equals(actual, expected) ? NONE : undefined;
  }

  createCaptures(): Captures {
    return new Captures();
  }

  /** Runs assertions that are part of a matcher, and so do not count for `expect.assertions`. */
  uncounted(assertions: () => unknown): unknown {
    const { runner, watcher } = this.host;
    const counters = runner.assertionCounters(watcher.recorder.timeline.now().test);
    const before = counters.map(({ assertionCalls }) => assertionCalls);
    try {
      return assertions();
    } finally {
      counters.forEach((counter, index) => (counter.assertionCalls = before[index] ?? 0));
    }
  }

  /** A value on one line, for a matcher's description. */
  format(value: unknown): string {
    return this.host.watcher.originals.use(() => formatValue(value, 40).replace(/,\n\s*(?=[\]})])|\n\s*/g, ' '));
  }

  isProxyDouble(value: unknown): boolean {
    return isProxyDouble(value);
  }
}
