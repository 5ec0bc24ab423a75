// Whether a double plays the role of a mock: it is called, and has no answer or only an empty one.
import type { Answer, Double, Evidence } from '../../recording/records.ts';
import type { Call, Usage } from '../evidence.ts';
import type { Subject } from '../rule.ts';
import { answerLine, mockLine } from './lines.ts';

/** A double in the role of a mock during one period. */
export interface MockRole<E extends Evidence> {
  readonly line: Subject;
  readonly calls: readonly Call<E>[];
}

const isEmpty = (answer: Answer, strict: boolean): boolean =>
  !answer.bound && (answer.kind === 'empty' || (strict && answer.kind === 'undefined'));

export const isStub = ({ had }: Double, strict: boolean): boolean => had.real || (had.undefined && !strict);

/** A test that sets an empty answer on a longer-lived double owns that mock. */
function ownedMock<E extends Evidence>(
  { double, period, given, calls }: Usage<E>,
  strict: boolean,
): MockRole<E> | undefined {
  if (double.madeIn === period && double.madeInBody && double.site?.kind === 'call') return undefined;
  const own = given.filter((answer) => answer.givenInBody);
  const answer = own.every((each) => isEmpty(each, strict)) ? own[0] : undefined;
  const line = answer && answerLine(answer);
  const served = (call: Call<E>): boolean => !call.late && (!call.answer || own.includes(call.answer));
  return line && { line, calls: calls.filter(served) };
}

export function mockOf<E extends Evidence>(usage: Usage<E>, strict: boolean): MockRole<E> | undefined {
  const { double, period, calls } = usage;
  const owned = ownedMock(usage, strict);
  if (owned) return owned;
  const line = mockLine(double);
  const runsRealCode = double.origin.endsWith('spy') && !double.had.empty && !double.had.undefined;
  if (!line || runsRealCode || isStub(double, strict)) return undefined;
  const ofModule = line.site.kind === 'module';
  // A call on an earlier test's double is most likely leftover async work from that test.
  if (double.madeIn !== period && double.madeIn.test && !ofModule) return undefined;
  const isOlder = ofModule || double.madeIn !== period;
  // Under the strict preset, each test is responsible for the calls that it causes, however long the mock lives.
  const ran = isOlder ? (strict ? { period, inBody: false } : undefined) : line.ran;
  return { line: { ...line, ran }, calls: calls.filter((call) => !call.late) };
}
