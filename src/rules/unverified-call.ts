import type { Period } from '../recording/records.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { mockOf } from './support/mock-role.ts';
import { assertionOf, statedArguments } from './support/verifications.ts';
import { MOST_CALLS } from './support/wording.ts';

export const unverifiedCall: Rule = {
  name: 'unverified-call',
  summary: "A mock's arguments are verified for some calls and not for another.",
  category: 'mock',
  preset: 'strict',
  severity: 'error',
  needs: ['matched-calls'],
  check,
};

function* check(period: Period, { settings, values }: RuleContext): Generator<Observation> {
  for (const usage of period.usages.values()) {
    const mock = mockOf(usage, settings.preset === 'strict');
    const pins = usage.verifications.filter(statedArguments);
    const [model] = pins;
    if (!mock || (!model && usage.reads === 0)) continue;
    const covered = new Set(pins.flatMap((pin) => pin.calls ?? mock.calls));
    const left = mock.calls.filter((call) => !covered.has(call));
    if (!model || usage.reads > 0 || left.length === 0) {
      yield mock.line;
      continue;
    }
    yield {
      ...mock.line,
      violation: {
        describe: (name, code) => ({
          message: `${name} is verified for some of its calls, so a wrong argument in the other ${left.length === 1 ? 'one' : left.length} would pass.`,
          detail: [...new Set(left.slice(0, MOST_CALLS).map((call) => assertionOf(code, call, model, values)))].join(
            '\n',
          ),
          remedy: 'Add what is shown if the code should make those calls, and otherwise stop it from making them.',
        }),
      },
    };
  }
}
