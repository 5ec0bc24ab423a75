import { WATCHING_LIMITS } from '../../recording/copy-limits.ts';
import type { Period } from '../../recording/records.ts';
import { isObject } from '../../values/snapshot.ts';
import { counted } from '../../values/words.ts';
import type { Capture } from './captures.ts';
import type { CallCount } from './count.ts';
import type { Matching } from './matching.ts';
import { argumentsFor, callsOf, type SeenCall } from './seen-calls.ts';
import type { TargetDouble } from './targets.ts';

const NOT_COPIED = `Until strict-doubles is imported, only a double's first ${counted(WATCHING_LIMITS.calls, 'call')} in a test keep the state of their arguments. Import it at the top of the file.`;

interface CallComparison {
  /** The arguments as the matchers saw them. */
  readonly args: readonly unknown[];
  /** Absent if the call did not match. */
  readonly captures: readonly Capture[] | undefined;
  /** Why it is unknown whether the call matches, if it is. */
  readonly doubt: string | undefined;
}

/** The result of checking a double's calls at one moment. */
export interface CheckResult {
  readonly calls: readonly SeenCall[];
  /** The calls that match. */
  readonly matched: readonly SeenCall[];
  /** Only `few` can be resolved by a later call. */
  readonly problem: 'few' | 'many' | 'others' | undefined;
  /** Set when only the order is wrong: what is wrong, and the calls that show it. */
  readonly orderProblem?: {
    readonly earlier: CallCheck;
    readonly surplus: boolean;
    readonly calls: readonly SeenCall[];
  };
}

/** What one `verify` expects of a double. Each call is compared once, however often the check is evaluated. */
export class CallCheck {
  private readonly comparisons = new Map<unknown, CallComparison>();
  private readonly argumentsAtCall: (call: SeenCall) => readonly unknown[];

  constructor(
    readonly matching: Matching,
    readonly target: TargetDouble,
    readonly period: Period,
    readonly count: CallCount,
    /** Absent for `.called()`. */
    readonly expected: readonly unknown[] | undefined,
  ) {
    this.argumentsAtCall = argumentsFor(expected ?? []);
  }

  compare(call: SeenCall): CallComparison {
    let comparison = this.comparisons.get(call.args);
    if (!comparison) this.comparisons.set(call.args, (comparison = this.compareAnew(call)));
    return comparison;
  }

  private compareAnew(call: SeenCall): CallComparison {
    const { matching, expected } = this;
    const args = this.argumentsAtCall(call);
    if (!expected) return { args, captures: [], doubt: undefined };
    matching.inconclusive = undefined;
    const captures = matching.matchArguments(expected, args);
    const thrown = captures ? undefined : (matching.inconclusive as Error | undefined);
    const doubt = thrown
      ? `An argument was changed and frozen after the call, and the matcher threw on a copy of it: ${thrown.message}`
      : this.wasNotCopied(call)
        ? NOT_COPIED
        : undefined;
    return { args, captures, doubt };
  }

  private wasNotCopied({ record }: SeenCall): boolean {
    const usage = this.period.usages.get(this.target.double);
    return Boolean(usage?.hasUncopiedCalls && record && !record.snapshot && record.args.some(isObject));
  }

  evaluate(): CheckResult {
    const calls = callsOf(this.matching.host, this.target, this.period);
    const matched = calls.filter((call) => this.compare(call).captures);
    return { calls, matched, problem: this.problemIn(matched, calls) };
  }

  problemIn(matched: readonly SeenCall[], calls: readonly SeenCall[]): CheckResult['problem'] {
    const { min, max, only } = this.count;
    if (matched.length > max) return 'many';
    if (matched.length < min) return 'few';
    return only && calls.length > matched.length ? 'others' : undefined;
  }
}
