import type { DetailLine, PhraseOf } from '../findings/wording.ts';
import type { ShownCall, ValueCheck } from '../recording/records.ts';
import { valuesAtCall } from '../recording/shown-calls.ts';
import { asCaptured, type Captured } from '../values/capture.ts';
import { isObject } from '../values/snapshot.ts';
import type { Period } from './evidence.ts';
import { defineRule, type Observation, type RuleContext, type Subject, type Values, type Violation } from './rule.ts';
import { namedAfter, verificationLine } from './support/lines.ts';
import { usagesWhere } from './support/usage.ts';
import { callLine } from './support/wording.ts';

const messages = {
  mutated: '{{double}} passes this assertion only because an argument changed after the call.',
  finishFirst: 'Have the code finish the value before the call, or assert what it really passed. {{keep}}',
} as const;

export const mutatedArgument = defineRule({
  name: 'mutated-argument',
  summary: 'An assertion passed only because an argument changed after the call.',
  category: 'mock',
  preset: 'recommended',
  severity: 'error',
  needs: ['mutations'],
  blamesRunningTest: true,
  messages,
  check,
});

/** Picks the call to show from the values that the assertion saw. */
function violationOf<Seen>(
  captured: Captured<Seen>,
  pick: (seen: Seen) => ShownCall | undefined,
  values: Values,
): Violation<PhraseOf<typeof messages>> {
  const show = (label: string, args: readonly unknown[] = []): DetailLine =>
    callLine(values.formatArguments(args), label);
  return {
    describe: () => ({
      message: { id: 'mutated' },
      detail: asCaptured(captured, (seen) => {
        const call = pick(seen);
        return [show('At the call: ', call?.argsAtCall), show('Now: ', call?.args)];
      }),
      remedy: { id: 'finishFirst' },
    }),
  };
}

function closestCall(
  matcher: string,
  expected: readonly unknown[],
  calls: readonly ShownCall[],
  values: Values,
): ShownCall | undefined {
  const candidates = calls.map(({ args }) => args);
  return calls[values.closestIndex(expected.slice(matcher.includes('Nth') ? 1 : 0), candidates)];
}

/** The index of the changed call whose earlier state would have failed `check`, an assertion on part of `mock.calls`. */
function callBehind(check: ValueCheck, line: Subject, { source, syntax, values }: RuleContext): number {
  return asCaptured(check.captured, ({ received, expected, changed }, hostsChanged) => {
    const { matcher } = check;
    // The same object on both sides is a check of identity.
    if (isObject(received) && (matcher === 'toBe' || received === expected)) return -1;
    const isHeld = changed.some((call) => valuesAtCall(call, received).length > 0);
    const at = isHeld ? source.lineOf(line)?.syntax : undefined;
    const subject = at && syntax.assertsOnRecordedCall(at.source, at.call) ? syntax.subjectOf(at.call) : undefined;
    if (!subject) return -1;
    const equality = matcher === 'toMatchObject' ? 'partial' : matcher === 'toEqual' ? 'loose' : 'strict';
    const equals = hostsChanged ? undefined : check.equals;
    const fails = (value: unknown): boolean => values.diffValues(expected, value, { equality, equals }) !== undefined;
    const key = isObject(received) ? undefined : (syntax.lastKeyOf(subject) ?? '');
    const failsAtCall = (call: ShownCall): boolean =>
      valuesAtCall(call, received).some((found) => found.key === key && fails(found.value));
    return fails(received) ? -1 : changed.findIndex(failsAtCall);
  });
}

function* check(period: Period<'mutations'>, context: RuleContext): Generator<Observation<typeof messages>> {
  const { values } = context;
  for (const usage of usagesWhere(period, ({ verifications, valueChecks }) => verifications.length || valueChecks)) {
    for (const verification of usage.verifications) {
      const { matcher, mutated } = verification;
      const line = mutated && verificationLine(verification, usage);
      if (!line) continue;
      const violation = violationOf(
        mutated,
        ({ expected, calls }) => closestCall(matcher, expected, calls, values),
        values,
      );
      yield { ...line, violation };
    }
    for (const valueCheck of usage.valueChecks ?? []) {
      const { double } = usage;
      const subject = { site: valueCheck.site, method: valueCheck.matcher, double };
      const index = callBehind(valueCheck, subject, context);
      const line = index >= 0 && namedAfter(double, subject, context);
      if (line) yield { ...line, violation: violationOf(valueCheck.captured, ({ changed }) => changed[index], values) };
    }
  }
}
