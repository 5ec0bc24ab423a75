import { TRACED_CALLS } from '../recording/recorder.ts';
import type { Answer, Call, Period } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import { givesConstant, givesFailure } from '../source/answers/answers.ts';
import { callAtFrame, fateOf } from '../source/calls/exemptions.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { answerLine, mockLine } from './support/lines.ts';
import { namesOf } from './support/names.ts';
import { perFile } from './support/per-file.ts';
import { isVerified } from './support/usage.ts';
import { inCode, listCalls } from './support/wording.ts';

export const unverifiedCommand: Rule = {
  name: 'unverified-command',
  summary: 'The code throws away the answers of a double, and no test verifies its calls.',
  category: 'mock',
  preset: 'strict',
  severity: 'warn',
  needs: ['call-sites', 'verification-sites'],
  check,
};

/** The names of the doubles that some test has verified. */
const verifiedIn = perFile(() => new Set<string>());
/** For the line that makes a double: that the code may have used a result, or else the answer to report. */
const statesIn = perFile(() => new Map<unknown, Site | 'used'>());

/** Such a call answers by throwing or not, so it is a query although it has no result. */
const ASKS_BY_THROWING = /(^|\.)(access|l?stat|assert|check|validate|verify)([A-Z]\w*)?$/;

function isDiscarded({ site }: Call, { source }: RuleContext): boolean {
  const position = site && source.locate(site);
  const file = position && source.sourceOf(position.file);
  const call = file && callAtFrame(file, position);
  return call !== undefined && file !== undefined && fateOf(file, call) === 'discarded';
}

/** Under the strict preset, `unverified-mock` has the answers that are `undefined`. */
function isFiller(answer: Answer, { source, settings }: RuleContext): boolean {
  const hasValue = answer.kind === 'real' || (answer.kind === 'undefined' && settings.preset !== 'strict');
  const subject = hasValue && !answer.bound ? answerLine(answer) : undefined;
  const call = subject && source.lineOf(subject)?.syntax?.call;
  return call !== undefined && givesConstant(call) && !givesFailure(call);
}

function* check(period: Period, context: RuleContext): Generator<Observation> {
  const [verified, states] = [verifiedIn(context), statesIn(context)];
  for (const usage of period.usages.values()) {
    const calls = usage.calls.filter(({ late }) => !late).slice(0, TRACED_CALLS);
    if (!isVerified(usage) && !calls.some(({ answer }) => answer)) continue;
    const answer = calls.map((call) => call.answer).find((each) => each && isFiller(each, context));
    const subject = answer && answerLine(answer);
    const written = subject && context.source.lineOf(subject)?.name;
    const names = [...namesOf(usage, context), ...(written ? [written] : [])];
    const made = mockLine(usage.double);
    const key = made ? `${made.site.id} ${made.member}` : usage.double;
    if (isVerified(usage)) for (const name of names) verified.add(name);
    else if (!calls.every((call) => isDiscarded(call, context))) states.set(key, 'used');
    if (!subject) continue;
    if (isVerified(usage) || states.get(key) === 'used' || names.some((name) => ASKS_BY_THROWING.test(name))) {
      yield subject;
      continue;
    }
    // One verification mends all the answers of a double.
    if ((states.get(key) ?? subject.site) !== subject.site) continue;
    states.set(key, subject.site);
    yield {
      ...subject,
      violation: {
        unless: ['logger', 'event-method'],
        stillApplies: () => states.get(key) !== 'used' && !names.some((name) => verified.has(name)),
        describe: (name, code) => ({
          message: `${name} is a command, since the code throws its answer away, and no test in this file verifies it.`,
          detail: listCalls(name, calls, context.values),
          remedy: `Verify it with expect(${inCode(code)}).toHaveBeenCalledWith(…), and drop the answer.`,
        }),
      },
    };
  }
}
