import type { Period } from './evidence.ts';
import { defineRule, type Observation, type RuleContext } from './rule.ts';
import { mockOf } from './support/mock-role.ts';
import { statedArguments, statesCount } from './support/verifications.ts';
import { snippet } from './support/wording.ts';

const messages = {
  uncounted: '{{double}} is verified by its arguments and not by its count, so a repeated call would pass.',
  add: 'Add that assertion.',
  clearAndAdd: 'Clear it before each test, since it still holds the calls of earlier ones, and add that assertion.',
} as const;

export const uncountedMock = defineRule({
  name: 'uncounted-mock',
  summary: "A mock's arguments are verified, and not how often it was called.",
  category: 'mock',
  preset: 'strict',
  severity: 'error',
  needs: [],
  messages,
  check,
});

function* check(period: Period, { settings }: RuleContext): Generator<Observation<typeof messages>> {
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
          describe: () => ({
            message: { id: 'uncounted' },
            detail: [
              model.matcher === 'verify'
                ? snippet('verify(', `, times(${count})).called();`)
                : snippet('expect(', `).toHaveBeenCalledTimes(${count});`),
            ],
            remedy: model.sawEarlierCalls ? { id: 'clearAndAdd' } : { id: 'add' },
          }),
        },
      };
    }
  }
}
