// For `fix`: the shared answers that no call used, but that a test may need when it runs alone.
import type { Answer, Double, Period } from '../recording/records.ts';
import type { Position } from '../source/parsing/position.ts';
import type { SourceLookup } from './lookup/source-lookup.ts';

/** Whether `answer` would also be given if the test of `period` ran alone. */
const isGivenFor = ({ givenIn }: Answer, period: Period): boolean =>
  givenIn === period || (!givenIn.test && period.block.outward.includes(givenIn.block));

/**
 * A test that sets no answer for a double may depend on an earlier test's answer, or on a result that the code has
 * cached. When it runs alone, it falls back on the shared answer, so `fix` must keep that.
 */
export class Fallbacks {
  private readonly called = new Set<Double>();
  private readonly answers = new Set<Answer>();

  /** `outside` are the periods outside tests so far. */
  noteTest(period: Period, outside: Iterable<Period>): void {
    for (const { double, calls } of period.usages.values()) if (calls.length > 0) this.called.add(double);
    const shared = [...outside]
      .flatMap(({ usages }) => [...usages.values()])
      .flatMap(({ double, given }) => (this.called.has(double) ? given : []))
      .filter((answer) => answer.span === 'lasting' && isGivenFor(answer, period));
    for (const answer of shared) {
      const { given = [], served = [] } = period.usages.get(answer.double) ?? {};
      const isReplaced = [...shared, ...given].some(
        (other, index, all) =>
          other.double === answer.double && other.span === 'lasting' && index > all.indexOf(answer),
      );
      if (!isReplaced || served.some((each) => !isGivenFor(each, period))) this.answers.add(answer);
    }
  }

  positions(lookup: SourceLookup): Position[] {
    return [...this.answers].flatMap(({ site, method, double, uses, wiped }) =>
      site && uses === 0 && !wiped ? (lookup.lineOf({ site, method, double })?.position ?? []) : [],
    );
  }
}
