import type { Call, Double, Period } from '../recording/records.ts';
import { givesFailure } from '../source/answers.ts';
import { importedFrom, isForeign, mockedSpecifier, moduleMockAround } from '../source/modules.ts';
import { describeCall, type SourceLine } from '../source/source-line.ts';
import { chainNames } from '../source/syntax.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { answerLine, doubleLine } from './support/lines.ts';
import { listCalls } from './support/wording.ts';

export const foreignMock: Rule = {
  name: 'foreign-mock',
  summary: 'A package or a Node built-in is mocked, other than to make it fail.',
  category: 'mock',
  preset: 'strict',
  severity: 'warn',
  check,
};

interface Source {
  specifier: string | undefined;
  /** The line that mocks the whole module, if any. */
  moduleLine?: SourceLine;
}

function sourceOf(double: Double, { source, call }: NonNullable<SourceLine['syntax']>): Source {
  const mock = moduleMockAround(source, call);
  const specifier = mock && mockedSpecifier(mock);
  if (mock) return { specifier, moduleLine: describeCall(source, mock, specifier) };
  const [owner] = double.origin === 'spy' ? call.arguments : [];
  return { specifier: owner && importedFrom(source, chainNames(owner)[0] ?? '') };
}

/** Whether the call was answered with a success, without running the real code. */
function isStubbedSuccess({ answer, late }: Call, double: Double, { source }: RuleContext): boolean {
  if (late || !answer) return !late && !double.origin.endsWith('spy');
  const subject = answerLine(answer);
  const syntax = subject && source.lineOf(subject)?.syntax;
  return syntax !== undefined && !givesFailure(syntax.call);
}

function* check(period: Period, context: RuleContext): Generator<Observation> {
  for (const { double, calls } of period.usages.values()) {
    const subject = calls.length > 0 ? doubleLine(double) : undefined;
    const line = subject && context.source.lineOf(subject);
    if (!subject || !line?.syntax || line.position.file !== context.source.testFile) continue;
    const { specifier, moduleLine } = sourceOf(double, line.syntax);
    const call = specifier ? calls.find((each) => isStubbedSuccess(each, double, context)) : undefined;
    if (!specifier || !call || !isForeign(specifier, line.position.file)) continue;
    const member = context.source.nameOf(double);
    yield {
      ...subject,
      ...(moduleLine && { group: { key: specifier, line: moduleLine }, ran: undefined }),
      violation: {
        describe: () => ({
          message: `${member} mocks "${specifier}", which you do not own, so the test relies on a guess about how it behaves.`,
          detail: listCalls(member, [call], context.values),
          remedy: `Wrap "${specifier}" in an adapter of your own and mock that, or use a fake.`,
        }),
      },
    };
  }
}
