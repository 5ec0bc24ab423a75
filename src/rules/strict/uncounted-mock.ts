import type { Period } from '../../ledger/period.ts';
import type { Observation, RuleContext } from '../rule.ts';
import { mockOf } from '../unverified-mock.ts';
import { inCode } from '../wording.ts';
import { statedArguments, statesCount } from './verifications.ts';

export function* uncountedMock(period: Period, { settings }: RuleContext): Generator<Observation> {
  for (const usage of period.usages.values()) {
    const mock = mockOf(usage, settings.preset === 'strict');
    if (!mock || mock.calls.length === 0) continue;
    const model = usage.verifications.find(statedArguments);
    const count = mock.calls.length;
    if (usage.reads > 0 || usage.verifications.some(statesCount)) yield mock.line;
    else if (model) {
      yield {
        ...mock.line,
        problem: {
          ran: mock.ran,
          word: (name) => ({
            message: `${name} is verified by its arguments and not by its count, so a repeated call would pass.`,
            detail:
              model.matcher === 'verify'
                ? `verify(${inCode(name)}, times(${count})).called();`
                : `expect(${inCode(name)}).toHaveBeenCalledTimes(${count});`,
            remedy: model.sawEarlierCalls
              ? 'Clear it before each test, since it still holds the calls of earlier ones, and add that assertion.'
              : 'Add that assertion.',
          }),
        },
      };
    }
  }
}
