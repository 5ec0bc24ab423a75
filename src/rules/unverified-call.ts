import { argumentsAtCall } from '../recording/shown-calls.ts';
import type { Call, Period } from './evidence.ts';
import { defineRule, type Observation, type RuleContext } from './rule.ts';
import { mockOf } from './support/mock-role.ts';
import { assertionOf, statedArguments } from './support/verifications.ts';
import { MOST_CALLS } from './support/wording.ts';

const messages = {
  partly: '{{double}} is verified for some of its calls, so a wrong argument in the other {{count}} would pass.',
  add: 'Add what is shown if the code should make those calls, and otherwise stop it from making them.',
} as const;

export const unverifiedCall = defineRule({
  name: 'unverified-call',
  summary: "A mock's arguments are verified for some calls and not for another.",
  category: 'mock',
  preset: 'strict',
  severity: 'error',
  needs: ['matched-calls'],
  messages,
  check,
});

function* check(
  period: Period<'matched-calls'>,
  { settings, values }: RuleContext,
): Generator<Observation<typeof messages>> {
  for (const usage of period.usages.values()) {
    const mock = mockOf(usage, settings.preset === 'strict');
    const pins = usage.verifications.filter(statedArguments);
    const [model] = pins;
    if (!mock || (!model && usage.reads === 0)) continue;
    const covered = new Set<Call>(pins.flatMap((pin): readonly Call[] => pin.calls ?? mock.calls));
    const left = mock.calls.filter((call) => !covered.has(call));
    if (!model || usage.reads > 0 || left.length === 0) {
      yield mock.line;
      continue;
    }
    yield {
      ...mock.line,
      violation: {
        describe: () => ({
          message: { id: 'partly', count: left.length === 1 ? 'one' : left.length },
          detail: [
            ...new Set(left.slice(0, MOST_CALLS).map((call) => values.argumentsAsCode(argumentsAtCall(call)))),
          ].map((args) => assertionOf(args, model)),
          remedy: { id: 'add' },
        }),
      },
    };
  }
}
