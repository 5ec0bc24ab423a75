import type { Period, ShownCall, ValueCheck, Verification } from '../recording/records.ts';
import { valuesAtCall } from '../recording/shown-calls.ts';
import { isObject } from '../values/snapshot.ts';
import type { Observation, Rule, RuleContext, Subject, Values, Violation } from './rule.ts';
import { doubleLine, verificationLine } from './support/lines.ts';
import { calledAs, keepIt } from './support/wording.ts';

export const mutatedArgument: Rule = {
  name: 'mutated-argument',
  summary: 'An assertion passed only because an argument changed after the call.',
  category: 'mock',
  preset: 'recommended',
  severity: 'error',
  needs: ['mutations'],
  blamesRunningTest: true,
  check,
};

function violationOf(findCall: () => ShownCall | undefined, values: Values): Violation {
  return {
    describe(name, code) {
      const call = findCall();
      const show = (args: readonly unknown[] = []): string => calledAs(name) + values.formatArguments(args);
      return {
        message: `${name} passes this assertion only because an argument changed after the call.`,
        detail: `At the call: ${show(call?.argsAtCall)}\nNow: ${show(call?.args)}`,
        remedy: `Have the code finish the value before the call, or assert what it really passed. ${keepIt(code)}`,
      };
    },
  };
}

function closestCall({ matcher, expected, mutated = [] }: Verification, values: Values): ShownCall | undefined {
  const candidates = mutated.map(({ args }) => args);
  return mutated[values.closestIndex(expected.slice(matcher.includes('Nth') ? 1 : 0), candidates)];
}

/** The call whose earlier state would have failed `check`, an assertion on something from `mock.calls`. */
function callBehind(check: ValueCheck, line: Subject, { source, syntax, values }: RuleContext): ShownCall | undefined {
  const { matcher, received, expected, equals, changed } = check;
  // The same object on both sides is a check of identity.
  if (isObject(received) && (matcher === 'toBe' || received === expected)) return undefined;
  const holders = changed.filter((call) => valuesAtCall(call, received).length > 0);
  const at = holders.length > 0 ? source.lineOf(line)?.syntax : undefined;
  const subject = at && syntax.assertsOnRecordedCall(at.source, at.call) ? syntax.subjectOf(at.call) : undefined;
  if (!subject) return undefined;
  const equality = matcher === 'toMatchObject' ? 'partial' : matcher === 'toEqual' ? 'loose' : 'strict';
  const fails = (value: unknown): boolean => values.diffValues(expected, value, { equality, equals }) !== undefined;
  const key = isObject(received) ? undefined : (syntax.lastKeyOf(subject) ?? '');
  const failsAtCall = (call: ShownCall): boolean =>
    valuesAtCall(call, received).some((found) => found.key === key && fails(found.value));
  // A ref exists to be filled in later.
  return key === 'current' || fails(received) ? undefined : holders.find(failsAtCall);
}

function* check(period: Period, context: RuleContext): Generator<Observation> {
  const { values, source } = context;
  for (const usage of period.usages.values()) {
    for (const verification of usage.verifications) {
      const line = verification.mutated && verificationLine(verification, usage);
      if (line) yield { ...line, violation: violationOf(() => closestCall(verification, values), values) };
    }
    for (const valueCheck of usage.valueChecks ?? []) {
      const { double } = usage;
      const subject = { site: valueCheck.site, method: valueCheck.matcher, double };
      const call = callBehind(valueCheck, subject, context);
      const line = call && source.lineOf(subject);
      if (!line) continue;
      // The assertion's subject is an argument, so the double is named where it was made.
      const made = doubleLine(double);
      const { name, formerName, expression } = (made && source.lineOf(made)) ?? {};
      const group = { key: `${valueCheck.site.id}`, line: { ...line, name, formerName, expression } };
      yield { ...subject, group, violation: violationOf(() => call, values) };
    }
  }
}
