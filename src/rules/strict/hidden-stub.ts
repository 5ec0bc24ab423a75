import type { Period } from '../../ledger/period.ts';
import { answerStatement, bindingOf } from '../../source/answers.ts';
import { dependsOnParameters, helperAround } from '../../source/helpers.ts';
import { moduleMockAround } from '../../source/modules.ts';
import { answerLine } from '../evidence.ts';
import type { Observation, RuleContext } from '../rule.ts';
import { inCode } from '../wording.ts';

export function* hiddenStub(period: Period, context: RuleContext): Generator<Observation> {
  for (const answer of [...period.usages.values()].flatMap((usage) => usage.given)) {
    // Giving back `this` only lets a chain go on: it is nothing that a test could show.
    if (answer.kind !== 'real' || !answer.givenInBody || answer.uses === 0 || answer.method === 'mockReturnThis')
      continue;
    const subject = answerLine(answer);
    const line = subject && context.source.lineOf(subject);
    if (!subject || !line?.syntax || line.test) continue;
    const { source, call } = line.syntax;
    const helper = helperAround(source, call);
    if (!helper || moduleMockAround(source, call) || dependsOnParameters(source, helper, call)) continue;
    // The arguments that it is bound to may be the parameters.
    const binding = bindingOf(call);
    if (binding ? dependsOnParameters(source, helper, binding) : answer.bound?.length) continue;
    yield {
      ...subject,
      problem: {
        ran: 'elsewhere',
        word: (name) => ({
          message: `${name} gets an answer inside ${helper.name}() that none of its parameters gives, so the test does not show it.`,
          detail: answerStatement(inCode(name), source, call),
          remedy: `Give that answer in the test, or make it a parameter of ${helper.name}().`,
        }),
      },
    };
  }
}
