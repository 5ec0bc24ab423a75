import { explain } from '../judge/explainer.ts';
import type { Mismatch } from '../ledger/declared.ts';
import type { AnyFunction, Call } from '../ledger/entries.ts';
import { refusedCall } from '../rules/argument-mismatch.ts';
import type { Stubbing } from './dispatcher.ts';
import { bookMisuse } from './errors.ts';
import { spreadRest, type Matching } from './matching.ts';

/** Where a mismatch does not throw, a loop may make thousands, and each takes a diff. */
const MOST_MISMATCHES = 20;

/** No stubbing matched `args`, and there is no fallback. Throws, unless `argument-mismatch` is no error here. */
export function refuseCall(
  { host, equals }: Matching,
  stubbings: readonly Stubbing[],
  args: readonly unknown[],
  call: Call | undefined,
  callee: AnyFunction,
): undefined {
  const { ledger, shield } = host.watcher;
  const judged = stubbings.filter(({ steps }) => steps[0]?.answer.site).reverse();
  const double = judged[0]?.steps[0]?.answer.double;
  if (!double || !host.watcher.needs('argument-mismatch')) return undefined;
  const { period, misuses = [] } = ledger.usageOf(double);
  if (misuses.length >= MOST_MISMATCHES && !misuses.at(-1)?.thrown) return undefined;

  const misuse = shield.around((): Mismatch => {
    const { closest, diffArguments } = explain();
    // Of two that are as close, the one that has served no call is the likelier slip.
    const likely = judged.toSorted((one, other) => Math.sign(one.served) - Math.sign(other.served));
    const candidates = likely.map(({ expected }) => spreadRest(expected, args.length));
    const best = closest(args, candidates, { equals }) ?? [];
    const answers = (likely[candidates.indexOf(best)] as Stubbing).steps.map(({ answer }) => answer);
    const { site, method } = answers[0] as Pick<Mismatch, 'site' | 'method'>;
    const diff = diffArguments(best, args, { equals, maxLines: host.channel.maxDiffLines });
    return { kind: 'mismatch', double, site, method, late: period.isLate, closest: answers, diff };
  });
  const error = bookMisuse(host, 'argument-mismatch', misuse, refusedCall(misuse), callee);
  if (!error) return undefined;
  if (call) call.refused = true;
  throw error;
}
