import type { Call, Double } from '../../ledger/entries.ts';
import type { Period } from '../../ledger/period.ts';
import { givesFailure } from '../../source/answers.ts';
import { importedFrom, isForeign, mockedSpecifier, moduleMockAround } from '../../source/modules.ts';
import { describeCall, type SourceLine } from '../../source/source-line.ts';
import { chainNames } from '../../source/syntax.ts';
import { answerLine, doubleLine, whereRan } from '../evidence.ts';
import type { Observation, RuleContext } from '../rule.ts';
import { listCalls } from '../wording.ts';

interface Source {
  specifier: string | undefined;
  /** The line that mocks the whole module, where one does. */
  moduleLine?: SourceLine;
}

function sourceOf(double: Double, { source, call }: NonNullable<SourceLine['syntax']>): Source {
  const mock = moduleMockAround(source, call);
  const specifier = mock && mockedSpecifier(mock);
  if (mock) return { specifier, moduleLine: describeCall(source, mock, specifier) };
  const [owner] = double.origin === 'spy' ? call.arguments : [];
  return { specifier: owner && importedFrom(source, chainNames(owner)[0] ?? '') };
}

/** The call ran none of the real code, and did not fail either. */
function isImitated({ answer, late }: Call, double: Double, { source }: RuleContext): boolean {
  if (late || !answer) return !late && !double.origin.endsWith('spy');
  const subject = answerLine(answer);
  const syntax = subject && source.lineOf(subject)?.syntax;
  return syntax !== undefined && !givesFailure(syntax.call);
}

export function* foreignMock(period: Period, context: RuleContext): Generator<Observation> {
  for (const { double, calls } of period.usages.values()) {
    const subject = calls.length > 0 ? doubleLine(double) : undefined;
    const line = subject && context.source.lineOf(subject);
    if (!subject || !line?.syntax || line.position.file !== context.source.testFile) continue;
    const { specifier, moduleLine } = sourceOf(double, line.syntax);
    const call = specifier ? calls.find((each) => isImitated(each, double, context)) : undefined;
    if (!specifier || !call || !isForeign(specifier, line.position.file)) continue;
    const member = context.source.nameOf(double);
    yield {
      ...subject,
      ...(moduleLine && { topic: specifier, line: moduleLine }),
      problem: {
        ran: moduleLine ? 'elsewhere' : whereRan(period, double.madeIn, double.madeInBody),
        word: () => ({
          message: `${member} stands in for "${specifier}", which you do not own, so the test rests on a guess about how that behaves.`,
          detail: listCalls(member, [call], context.values),
          remedy: `Put an adapter of your own in front of "${specifier}" and double that, or use a fake.`,
        }),
      },
    };
  }
}
