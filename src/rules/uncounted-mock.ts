import type { Period } from '../recording/records.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { mockOf } from './support/mock-role.ts';
import { statedArguments, statesCount } from './support/verifications.ts';
import { inCode } from './support/wording.ts';

export const uncountedMock: Rule = {
  name: 'uncounted-mock',
  summary: "A mock's arguments are verified, and not how often it was called.",
  category: 'mock',
  preset: 'strict',
  severity: 'error',
  check,
};

function* check(period: Period, { settings }: RuleContext): Generator<Observation> {
  for (const usage of period.usages.values()) {
    const mock = mockOf(usage, settings.preset === 'strict');
    if (!mock || mock.calls.length === 0) continue;
    const model = usage.verifications.find(statedArguments);
    const count = mock.calls.length;
    if (usage.reads > 0 || usage.verifications.some(statesCount)) yield mock.line;
    else if (model) {
      yield {
        ...mock.line,
        violation: {
          describe: (name, code) => ({
            message: `${name} is verified by its arguments and not by its count, so a repeated call would pass.`,
            detail:
              model.matcher === 'verify'
                ? `verify(${inCode(code)}, times(${count})).called();`
                : `expect(${inCode(code)}).toHaveBeenCalledTimes(${count});`,
            remedy: model.sawEarlierCalls
              ? 'Clear it before each test, since it still holds the calls of earlier ones, and add that assertion.'
              : 'Add that assertion.',
          }),
        },
      };
    }
  }
}
