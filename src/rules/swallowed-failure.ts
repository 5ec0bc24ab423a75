import type { Description } from '../findings/finding.ts';
import { withoutColour } from '../findings/fingerprint.ts';
import type { Answer, Period, Usage } from '../recording/records.ts';
import { demandsCall } from '../recording/verifications.ts';
import type { SourceLine } from '../source/source-line.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';
import { answerLine } from './support/lines.ts';

export const swallowedFailure: Rule = {
  name: 'swallowed-failure',
  summary: 'An assertion failed inside an answer, or a tripwire was hit, and the test passed.',
  category: 'stub',
  preset: 'recommended',
  severity: 'warn',
  needs: ['failed-assertions'],
  blamesRunningTest: true,
  check,
};

/** Every tripwire that is written in place has one of these, so most files are not parsed. */
const TRIPWIRE_WORDS = /should|must|unexpected|not (expected|supposed|meant)|unreachable|\bfail\b/i;

const MESSAGE_LINES = 8;

/** The code of a function, or the message of an error. It runs no getter. */
function textOf({ value, method }: Answer): string {
  if (typeof value === 'function') return Function.prototype.toString.call(value);
  if (!/Reject|Throw/.test(method)) return '';
  const message: unknown = Object(value) === value ? Object.getOwnPropertyDescriptor(value, 'message')?.value : value;
  return typeof message === 'string' ? message : '';
}

type Describe = (name: string) => Description;

function failedAssertion(line: SourceLine, period: Period, { source, syntax }: RuleContext): Describe | undefined {
  for (const { site, matcher, message } of period.failedAssertions) {
    const position = site && source.locate(site);
    if (!position || !line.syntax || !syntax.assertsInAnswer(line.syntax.source, line.syntax.call, position, matcher))
      continue;
    return (name) => ({
      message: `An assertion failed inside the answer of ${name}, and the code swallowed the error, so the test passed.`,
      detail: `Line ${position.line}: ${withoutColour(message ?? matcher)
        .trim()
        .split('\n')
        .filter(Boolean)
        .slice(0, MESSAGE_LINES)
        .join('\n')}`,
      remedy: "Assert on the double's calls after the code has run, where no catch can reach the error.",
    });
  }
  return undefined;
}

function hitTripwire(line: SourceLine, { verifications }: Usage): Describe | undefined {
  if (!line.traits.includes('tripwire') || verifications.some(demandsCall)) return undefined;
  return (name) => ({
    message: `${name} was called although its answer forbids that, and the code swallowed the error, so the test passed.`,
    remedy:
      'Find out why the code makes the call. To rule it out, assert not.toHaveBeenCalled() after the code has run.',
  });
}

function* check(period: Period, context: RuleContext): Generator<Observation> {
  if (!period.test || !period.passed || period.overlapped) return;
  for (const usage of period.usages.values()) {
    for (const answer of usage.served) {
      const text = answer.kind === 'real' ? textOf(answer) : '';
      const mayAssert = period.failedAssertions.length > 0 && text.includes('expect');
      const subject = mayAssert || TRIPWIRE_WORDS.test(text) ? answerLine(answer) : undefined;
      if (!subject || !usage.calls.some((call) => call.answer === answer && !call.late && !call.stray)) continue;
      const line = context.source.lineOf(subject);
      const describe = line && (failedAssertion(line, period, context) ?? hitTripwire(line, usage));
      if (!describe || !line.syntax) continue;
      if (!context.syntax.mayExpectFailure(line.syntax.source, line.syntax.call, period.test.titles.at(-1) ?? ''))
        yield { ...subject, violation: { describe } };
    }
  }
}
