import { calledAs } from '../findings/wording.ts';
import { isLenient } from '../recording/period.ts';
import type { Answer, Double } from '../recording/records.ts';
import { argumentsAtCall } from '../recording/shown-calls.ts';
import type { Site } from '../recording/site.ts';
import { mayFail } from '../source/answers/roles.ts';
import { replacesGlobal } from '../source/doubles/globals.ts';
import { importedFrom, isForeign, mockedSpecifier, moduleMockAround } from '../source/doubles/modules.ts';
import { chainNames } from '../source/parsing/syntax.ts';
import { describeCall, type SourceLine } from '../source/source-line.ts';
import type { Call, Period, Usage } from './evidence.ts';
import { defineRule, perFile, type Observation, type RuleContext } from './rule.ts';
import { answerLine, doubleLine } from './support/lines.ts';

const messages = {
  foreign:
    '{{member}} mocks "{{specifier}}", which you do not own, so the test relies on a guess about how it behaves.',
  wrap: 'Wrap "{{specifier}}" in an adapter of your own and mock that, or use a fake.',
} as const;

export const foreignMock = defineRule({
  name: 'foreign-mock',
  summary: 'A package, a Node built-in or fetch is mocked, other than to make it fail.',
  category: 'mock',
  preset: 'strict',
  severity: 'warn',
  needs: [],
  messages,
  check,
});

/** The global `fetch` is reported as if it were a module of this name. */
const FETCH = 'fetch';

/** The line that each module is reported on. */
const reportedIn = perFile(() => new Map<string, Site | 'module'>());

interface Source {
  specifier: string | undefined;
  /** The line that mocks the whole module, if any. */
  moduleLine?: SourceLine;
}

function sourceOf(double: Double, { source, call }: NonNullable<SourceLine['syntax']>): Source {
  const mock = moduleMockAround(source, call);
  const specifier = mock && mockedSpecifier(mock);
  if (mock) return { specifier, moduleLine: describeCall(source, mock, specifier) };
  if (replacesGlobal(source, call, FETCH)) return { specifier: FETCH };
  const [owner] = double.origin === 'spy' ? call.arguments : [];
  return { specifier: owner && importedFrom(source, chainNames(owner)[0] ?? '') };
}

function isSuccess(answer: Answer, { source }: RuleContext): boolean {
  const subject = answerLine(answer);
  const role = subject && source.lineOf(subject)?.answer();
  return role !== undefined && !mayFail(role);
}

/** The calls that were answered with a success, without running the real code. `undefined` if there was none. */
function stubbedSuccesses({ double, calls, served, restored }: Usage, context: RuleContext): Call[] | undefined {
  const found = calls.filter(
    ({ answer, late }) => !late && (answer ? isSuccess(answer, context) : !double.origin.endsWith('spy')),
  );
  // Restoring a spy clears its calls.
  return found.length > 0 || (restored && served.some((answer) => isSuccess(answer, context))) ? found : undefined;
}

function* check(period: Period, context: RuleContext): Generator<Observation<typeof messages>> {
  const reported = reportedIn(context);
  for (const usage of period.usages.values()) {
    const { double } = usage;
    const subject = usage.calls.length + usage.served.length > 0 ? doubleLine(double) : undefined;
    const line = subject && context.source.lineOf(subject);
    if (!subject || !line?.syntax || line.position.file !== context.source.testFile) continue;
    const { specifier, moduleLine } = sourceOf(double, line.syntax);
    const calls = specifier ? stubbedSuccesses(usage, context) : undefined;
    if (!specifier || !calls || !(specifier === FETCH || isForeign(specifier, line.position.file))) continue;
    const [module, place] = [specifier.replace(/^node:/, ''), moduleLine ? 'module' : subject.site] as const;
    if ((reported.get(module) ?? place) !== place) continue;
    if (!double.exemption && !isLenient(period)) reported.set(module, place);
    const member = context.source.nameOf(double);
    yield {
      ...subject,
      ...(moduleLine && { group: { key: specifier, line: moduleLine }, ran: undefined }),
      violation: {
        describe: () => ({
          message: { id: 'foreign', member, specifier },
          detail: calls
            .slice(0, 1)
            .map((call) => calledAs(member) + context.values.formatArguments(argumentsAtCall(call))),
          remedy: { id: 'wrap', specifier },
        }),
      },
    };
  }
}
