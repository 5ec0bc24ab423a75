import { answerStatement, bindingOf } from '../source/answers/answers.ts';
import { moduleMockAround } from '../source/doubles/modules.ts';
import { dependsOnParameters, helperAround } from '../source/tests/helpers.ts';
import type { Period } from './evidence.ts';
import { defineRule, type Observation, type RuleContext } from './rule.ts';
import { answerLine } from './support/lines.ts';

const messages = {
  hidden: '{{double}} is stubbed with a hard-coded value in {{helper}}(), so the test does not show it.',
  showIt: 'Stub it in the test, or make the value a parameter of {{helper}}().',
} as const;

export const hiddenStub = defineRule({
  name: 'hidden-stub',
  summary: 'A helper stubs a double with a hard-coded value.',
  category: 'stub',
  preset: 'strict',
  severity: 'warn',
  needs: [],
  messages,
  check,
});

function* check(period: Period, context: RuleContext): Generator<Observation<typeof messages>> {
  for (const answer of [...period.usages.values()].flatMap((usage) => usage.given)) {
    // Returning `this` only enables chaining, so there is no value for the test to show.
    if (answer.kind !== 'real' || !answer.givenInBody || answer.uses === 0 || answer.method === 'mockReturnThis')
      continue;
    const subject = answerLine(answer);
    const line = subject && context.source.lineOf(subject);
    if (!subject || !line?.syntax || line.test) continue;
    const { source, call } = line.syntax;
    const helper = helperAround(source, call);
    if (!helper || moduleMockAround(source, call) || dependsOnParameters(source, helper, call)) continue;
    // The bound arguments may come from the helper's parameters.
    const binding = bindingOf(call);
    if (binding ? dependsOnParameters(source, helper, binding) : answer.bound?.length) continue;
    yield {
      ...subject,
      violation: {
        describe: () => ({
          message: { id: 'hidden', helper: helper.name },
          detail: [{ id: 'snippet', ...answerStatement(source, call) }],
          remedy: { id: 'showIt', helper: helper.name },
        }),
      },
    };
  }
}
