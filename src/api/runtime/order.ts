import type { CallCheck, CheckResult } from './check.ts';
import { callsOf, type SeenCall } from './seen-calls.ts';

/** The first `min` of `calls`, and those that follow them with no call of any double in between. */
function firstRun(calls: readonly SeenCall[], min: number): SeenCall[] {
  let end = min;
  while (end < calls.length && calls[end]?.order === (calls[end - 1] as SeenCall).order + 1) end += 1;
  return calls.slice(0, end);
}

interface MatchedCheck {
  readonly check: CallCheck;
  readonly matched: readonly SeenCall[];
}

/** One `inOrder()`: each verification checks only the calls after those of the previous one. */
export class Order {
  private readonly checks: CallCheck[] = [];
  /** The last verification that matched a call. */
  private last: MatchedCheck | undefined;

  evaluate(check: CallCheck): CheckResult {
    const whole = check.evaluate();
    const { calls } = whole;
    const { min } = check.count;
    const after = whole.matched.filter(({ order }) => order > this.cursor);
    const matched = min === 0 ? after : firstRun(after, min);
    const problem = check.problemIn(matched, calls);
    const { last } = this;
    if (!last) return { calls, matched, problem };

    const surplus = !problem && last.matched.length + this.delayedCallsBefore(matched[0]).length > last.check.count.max;
    const isMisplaced = problem === 'few' ? whole.matched.length > after.length : problem === 'many' && min === 0;
    if (!surplus && !isMisplaced) return { calls, matched, problem };
    const orderProblem = { earlier: last.check, surplus, calls: this.allCalls(check) };
    return { calls, matched, problem: surplus ? 'many' : problem, orderProblem };
  }

  /** Advances past a passing verification. Returns the calls that turn out to belong to the previous one. */
  advance(check: CallCheck, { matched }: CheckResult): SeenCall[] {
    const delayed = this.delayedCallsBefore(matched[0]);
    this.checks.push(check);
    if (matched.length > 0) this.last = { check, matched };
    return delayed;
  }

  private get cursor(): number {
    return this.last?.matched.at(-1)?.order ?? -Infinity;
  }

  /** A call of another double, such as a logger, may have interrupted the previous verification's run of calls. */
  private delayedCallsBefore(next: SeenCall | undefined): SeenCall[] {
    if (!this.last || !next) return [];
    return this.last.check.evaluate().matched.filter(({ order }) => order > this.cursor && order < next.order);
  }

  private allCalls(check: CallCheck): SeenCall[] {
    const targets = new Map([...this.checks, check].map(({ target }) => [target.mock, target]));
    return [...targets.values()]
      .flatMap((target) => callsOf(check.matching.host, target, check.period))
      .sort((one, other) => one.order - other.order);
  }
}
