import { isLate } from '../../recording/period.ts';
import type { Call, Mismatch } from '../../recording/records.ts';
import type { AnyFunction } from '../../recording/site.ts';
import { argumentMismatch, mismatchViolation } from '../../rules/argument-mismatch.ts';
import { closest } from '../../values/closest.ts';
import { diffArguments } from '../../values/diff.ts';
import { recordMisuse } from './errors.ts';
import { spreadRest, type Matching } from './matching.ts';
import { expectationOf, type Stubbing } from './stubbing.ts';

/** When mismatches do not throw, a loop may cause thousands, and each needs a diff. */
const MAX_MISMATCHES = 20;

/** Handles a call with no matching stubbing and no fallback. Throws if `argument-mismatch` is an error here. */
export function refuseCall(
  matching: Matching,
  stubbings: readonly Stubbing[],
  args: readonly unknown[],
  call: Call | undefined,
  callee: AnyFunction,
): undefined {
  const { host, equals } = matching;
  const { recorder, originals } = host.watcher;
  const judged = stubbings.filter(({ steps }) => steps[0]?.answer.site).reverse();
  const double = judged[0]?.steps[0]?.answer.double;
  if (!double || !host.watcher.needs('mismatches')) return undefined;
  const { period, misuses = [] } = recorder.usageOf(double);
  if (misuses.length >= MAX_MISMATCHES && !misuses.at(-1)?.thrown) return undefined;

  const misuse = originals.use((): Mismatch => {
    // Of two equally close stubbings, the unused one is more likely to be the mistake.
    const likely = judged.toSorted((one, other) => Math.sign(one.served) - Math.sign(other.served));
    const expectations = likely.map((stubbing) => expectationOf(stubbing));
    const candidates = expectations.map(({ expected }) => spreadRest(expected, args.length));
    const best = closest(args, candidates, { equals }) ?? [];
    const index = candidates.indexOf(best);
    const answers = (likely[index] as Stubbing).steps.map(({ answer }) => answer);
    const { site, method } = answers[0] as Pick<Mismatch, 'site' | 'method'>;
    const diff = matching.withStubbed(expectations[index]?.copies, () =>
      diffArguments(best, args, { equals, maxLines: host.channel.maxDiffLines }),
    );
    return { kind: 'mismatch', double, site, method, late: isLate(period), closest: answers, diff };
  });
  const error = recordMisuse(host, argumentMismatch, misuse, mismatchViolation(misuse), callee);
  if (!error) return undefined;
  if (call) call.refused = true;
  throw error;
}
