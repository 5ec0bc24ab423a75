import type { Period } from '../ledger/period.ts';
import type { Observation, RuleContext } from './rule.ts';
import { inCode, keepIt } from './wording.ts';

export function* mutatedArgument(period: Period, { values }: RuleContext): Generator<Observation> {
  for (const { double, verifications } of period.usages.values()) {
    for (const { site, matcher, expected, mutated } of verifications.filter((each) => each.mutated)) {
      if (!site || !mutated) continue;
      const beforeAndAfter = (name: string): string => {
        const wanted = expected.slice(matcher.includes('Nth') ? 1 : 0);
        const call =
          mutated[
            values.closest(
              wanted,
              mutated.map(({ args }) => args),
            )
          ];
        const show = (args: readonly unknown[] = []): string => inCode(name) + values.formatArguments(args);
        return `At the call: ${show(call?.argsAtCall)}\nNow: ${show(call?.args)}`;
      };
      yield {
        site,
        method: matcher,
        double,
        problem: {
          ran: 'here',
          word: (name) => ({
            message: `${name} passes this assertion only because an argument changed after the call.`,
            detail: beforeAndAfter(name),
            remedy: `Have the code finish the value before the call, or assert what it really passed. ${keepIt(name)}`,
          }),
        },
      };
    }
  }
}
