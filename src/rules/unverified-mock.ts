import type { Trait } from '../findings/finding.ts';
import type { Answer, Call, Double, Usage } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import { answerLine, doubleLine, isVerified, whereRan } from './evidence.ts';
import type { Observation, Problem, RuleContext, Subject } from './rule.ts';
import { inCode, listCalls, times } from './wording.ts';

/** A double in the role of a mock during one period. */
export interface Mock {
  readonly line: Subject;
  readonly ran: Problem['ran'];
  readonly calls: readonly Call[];
}

const isEmpty = (answer: Answer, strict: boolean): boolean =>
  !answer.bound && (answer.kind === 'empty' || (strict && answer.kind === 'undefined'));

const isStub = ({ had }: Double, strict: boolean): boolean => had.real || (had.undefined && !strict);

/** A test that gives a longer-lived double an empty answer owns that mock. */
function ownedMock({ double, period, given, calls }: Usage, strict: boolean): Mock | undefined {
  if (double.madeIn === period && double.madeInBody && double.site?.kind === 'call') return undefined;
  const own = given.filter((answer) => answer.givenInBody);
  const answer = own.every((each) => isEmpty(each, strict)) ? own[0] : undefined;
  const line = answer && answerLine(answer);
  const served = (call: Call): boolean => !call.late && (!call.answer || own.includes(call.answer));
  return line && { line, ran: 'body', calls: calls.filter(served) };
}

export function mockOf(usage: Usage, strict: boolean): Mock | undefined {
  const { double, period, calls } = usage;
  const owned = ownedMock(usage, strict);
  if (owned) return owned;
  const line = doubleLine(double);
  const runsRealCode = double.origin.endsWith('spy') && !double.had.empty && !double.had.undefined;
  if (!line || runsRealCode || isStub(double, strict)) return undefined;
  const ofModule = line.site.kind === 'module';
  // A call on an earlier test's double is most likely that test's work, arriving late.
  if (double.madeIn !== period && double.madeIn.test && !ofModule) return undefined;
  const made = ofModule ? 'elsewhere' : whereRan(period, double.madeIn, double.madeInBody);
  // Under the strict preset, each test answers for the calls that it causes, however long the mock lives.
  const ran = made === 'elsewhere' && strict && period.test ? 'hook' : made;
  return { line, ran, calls: calls.filter((call) => !call.late) };
}

/** A mocked logger is a silenced console, and what a module does as it loads is no test's doing. */
function excusesFor({ test }: Period, strict: boolean): Trait[] {
  return [test ? 'module-logger' : 'module-mock', ...(strict ? [] : (['placeholder'] as const))];
}

export function* unverifiedMock(period: Period, { settings, values }: RuleContext): Generator<Observation> {
  const strict = settings.preset === 'strict';
  for (const usage of period.usages.values()) {
    const verified = isVerified(usage);
    const made = doubleLine(usage.double);
    if (made && (verified || isStub(usage.double, strict))) yield made;
    const mock = mockOf(usage, strict);
    if (!mock || mock.calls.length === 0) continue;
    const { line, ran, calls } = mock;
    const problem: Problem = {
      ran,
      unless: excusesFor(period, strict),
      word: (name) => ({
        message: `${name} was called ${times(calls.length)} and never verified.`,
        detail: listCalls(name, calls, values),
        remedy: `Verify it with expect(${inCode(name)}).toHaveBeenCalledWith(…). If the calls do not matter: lenient(${inCode(name)}).`,
      }),
    };
    yield verified ? line : { ...line, problem };
  }
}
