import type { Description } from '../findings/finding.ts';
import type { Period, Verification } from '../recording/records.ts';
import type { Observation, Rule, RuleContext, Values } from './rule.ts';
import { verificationLine } from './support/lines.ts';
import { inCode, keepIt } from './support/wording.ts';

export const mutatedArgument: Rule = {
  name: 'mutated-argument',
  summary: 'A call matcher passed only because an argument changed after the call.',
  category: 'mock',
  preset: 'recommended',
  severity: 'error',
  needs: ['mutations'],
  blamesRunningTest: true,
  check,
};

function beforeAndAfter(name: string, { matcher, expected, mutated = [] }: Verification, values: Values): string {
  const wanted = expected.slice(matcher.includes('Nth') ? 1 : 0);
  const candidates = mutated.map(({ args }) => args);
  const call = mutated[values.closestIndex(wanted, candidates)];
  const show = (args: readonly unknown[] = []): string => inCode(name) + values.formatArguments(args);
  return `At the call: ${show(call?.argsAtCall)}\nNow: ${show(call?.args)}`;
}

function* check(period: Period, { values }: RuleContext): Generator<Observation> {
  for (const usage of period.usages.values()) {
    for (const verification of usage.verifications) {
      const line = verification.mutated && verificationLine(verification, usage);
      if (!line) continue;
      const describe = (name: string): Description => ({
        message: `${name} passes this assertion only because an argument changed after the call.`,
        detail: beforeAndAfter(name, verification, values),
        remedy: `Have the code finish the value before the call, or assert what it really passed. ${keepIt(name)}`,
      });
      yield { ...line, violation: { describe } };
    }
  }
}
