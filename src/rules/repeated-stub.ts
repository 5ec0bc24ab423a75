import type { Answer } from '../recording/records.ts';
import type { Test } from '../recording/test-tree.ts';
import { answerStatement, argumentsText, variablesIn } from '../source/answers/answers.ts';
import { mayFail } from '../source/answers/roles.ts';
import type { SourceLine } from '../source/source-line.ts';
import { assertedIn, isMentioned, isNamedIn } from '../source/tests/mentions.ts';
import { testAround } from '../source/tests/test-callbacks.ts';
import type { Period } from './evidence.ts';
import { defineRule, perFile, type Observation, type RuleContext, type Values } from './rule.ts';
import { answerLine } from './support/lines.ts';

const messages = {
  repeated:
    '{{double}} gets this same answer in {{count}} tests, a sign that the code asks for something that they do not care about.',
  onLines: 'On lines {{lines}}',
  passIn: 'Pass the value in, or move the question to where its answer matters. A helper would only hide it.',
} as const;

export const repeatedStub = defineRule({
  name: 'repeated-stub',
  summary: 'The same answer is written out in three or more tests of a file.',
  category: 'stub',
  preset: 'strict',
  severity: 'warn',
  needs: [],
  messages,
  check,
});

const MIN_TESTS = 3;
/** One usual answer and one exception. With more, the tests vary this double on purpose, so it is not reported. */
const MAX_ANSWERS = 2;
const GLOBALS = /^(Promise|Error|undefined)$/;

/** For each answer of each double, the tests that contain it, keyed by line. */
const writtenIn = perFile(() => new Map<string, Map<number, Test>>());

/** The text of each answer that the tests give, by the name of its double. */
const answersIn = perFile(() => new Map<string | undefined, Set<string>>());

/**
 * The same text can have a different value in each test, so both must match. A closure's variables cannot be compared.
 */
function identityOf({ value, bound }: Answer, { name, syntax }: SourceLine, values: Values): string | undefined {
  if (!name || !syntax) return undefined;
  const text = (name + answerStatement(syntax.source, syntax.call).after).replace(/\s+/g, ' ');
  const variables = syntax.call.arguments.flatMap((argument) => variablesIn(syntax.source, argument));
  const isClosed = typeof value !== 'function' || variables.every((variable) => GLOBALS.test(variable));
  return isClosed ? [text, values.formatValue(value), values.formatArguments(bound ?? [])].join('\n') : undefined;
}

/** Whether the test is about this answer. It should then set the answer itself, even if other tests repeat it. */
function isSubjectOf({ titles }: Test, { name = '', syntax, answer }: SourceLine): boolean {
  if (!syntax) return false;
  const { source, call } = syntax;
  const asserted = assertedIn(source, testAround(source, call) ?? call, []);
  const title = titles.slice(-1);
  return (
    mayFail(answer()) ||
    isNamedIn(title, name.replace(/^.*\./, '')) ||
    call.arguments.some((given) => isMentioned(source, given, title, asserted))
  );
}

function* check(period: Period, context: RuleContext): Generator<Observation<typeof messages>> {
  const { test } = period;
  if (!test) return;
  const [written, answers] = [writtenIn(context), answersIn(context)];
  for (const answer of [...period.usages.values()].flatMap((usage) => usage.given)) {
    const subject = answer.kind === 'real' && answer.givenInBody && answer.uses > 0 ? answerLine(answer) : undefined;
    const line = subject && context.source.lineOf(subject);
    const texts = answers.get(line?.name) ?? new Set();
    if (line?.syntax && !mayFail(line.answer()))
      answers.set(line.name, texts.add(argumentsText(line.syntax.source, line.syntax.call).replace(/\s+/g, '')));
    const identity = line?.test && !isSubjectOf(test, line) ? identityOf(answer, line, context.values) : undefined;
    if (!subject || !line?.syntax || !identity) continue;
    const tests = written.get(identity) ?? new Map<number, Test>();
    written.set(identity, tests.set(line.position.line, test));
    const { source, call } = line.syntax;
    const count = (): number => new Set(tests.values()).size;
    yield {
      ...subject,
      violation: {
        stillApplies: () =>
          count() >= MIN_TESTS && texts.size <= MAX_ANSWERS && Math.min(...tests.keys()) === line.position.line,
        describe: () => ({
          message: { id: 'repeated', count: count() },
          detail: [
            { id: 'snippet', ...answerStatement(source, call) },
            { id: 'onLines', lines: [...tests.keys()].sort((one, other) => one - other).join(', ') },
          ],
          remedy: { id: 'passIn' },
        }),
      },
    };
  }
}
