import type { Check, Tally } from './check.ts';
import { callsOf, type SeenCall } from './seen-calls.ts';

/** The first `min` of `calls`, and those that follow them with no call of any double in between. */
function firstRun(calls: readonly SeenCall[], min: number): SeenCall[] {
  let end = min;
  while (end < calls.length && calls[end]?.order === (calls[end - 1] as SeenCall).order + 1) end += 1;
  return calls.slice(0, end);
}

interface Step {
  readonly check: Check;
  readonly matched: readonly SeenCall[];
}

/** One `inOrder()`: each verification checks only the calls after those of the previous one. */
export class Order {
  private readonly checks: Check[] = [];
  /** The last verification that matched a call. */
  private last: Step | undefined;

  tally(check: Check): Tally {
    const whole = check.tally();
    const { calls } = whole;
    const { min } = check.count;
    const after = whole.matched.filter(({ order }) => order > this.cursor);
    const matched = min === 0 ? after : firstRun(after, min);
    const fault = check.faultIn(matched, calls);
    const { last } = this;
    if (!last) return { calls, matched, fault };

    const surplus = !fault && last.matched.length + this.stragglersBefore(matched[0]).length > last.check.count.max;
    const isMisplaced = fault === 'few' ? whole.matched.length > after.length : fault === 'many' && min === 0;
    if (!surplus && !isMisplaced) return { calls, matched, fault };
    const disorder = { earlier: last.check, surplus, calls: this.allCalls(check) };
    return { calls, matched, fault: surplus ? 'many' : fault, disorder };
  }

  /** Advances past a passing verification. Returns the calls that turn out to belong to the previous one. */
  advance(check: Check, { matched }: Tally): SeenCall[] {
    const stragglers = this.stragglersBefore(matched[0]);
    this.checks.push(check);
    if (matched.length > 0) this.last = { check, matched };
    return stragglers;
  }

  private get cursor(): number {
    return this.last?.matched.at(-1)?.order ?? -Infinity;
  }

  /** A call of another double, such as a logger, may have interrupted the previous verification's run of calls. */
  private stragglersBefore(next: SeenCall | undefined): SeenCall[] {
    if (!this.last || !next) return [];
    return this.last.check.tally().matched.filter(({ order }) => order > this.cursor && order < next.order);
  }

  private allCalls(check: Check): SeenCall[] {
    const subjects = new Map([...this.checks, check].map(({ subject }) => [subject.mock, subject]));
    return [...subjects.values()]
      .flatMap((subject) => callsOf(check.matching.host, subject, check.period))
      .sort((one, other) => one.order - other.order);
  }
}
