import type { Period } from '../../recording/records.ts';
import type { Capture } from './captures.ts';
import type { CallCount } from './count.ts';
import type { Matching } from './matching.ts';
import { argumentsFor, callsOf, type SeenCall } from './seen-calls.ts';
import type { TargetDouble } from './targets.ts';

interface CallComparison {
  /** The arguments as the matchers saw them. */
  readonly args: readonly unknown[];
  /** Absent if the call did not match. */
  readonly captures: readonly Capture[] | undefined;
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
    if (!comparison) {
      const args = this.argumentsAtCall(call);
      comparison = { args, captures: this.expected ? this.matching.matchArguments(this.expected, args) : [] };
      this.comparisons.set(call.args, comparison);
    }
    return comparison;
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
