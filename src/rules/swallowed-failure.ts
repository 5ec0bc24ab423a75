import { withoutColour } from '../findings/fingerprint.ts';
import type { Description, PhraseOf } from '../findings/wording.ts';
import { TRACED_CALLS } from '../recording/recorder.ts';
import type { Answer } from '../recording/records.ts';
import { demandsCall } from '../recording/verifications.ts';
import type { Period, Usage } from './evidence.ts';
import { defineRule, type Observation, type RuleContext, type Subject } from './rule.ts';
import { answerLine } from './support/lines.ts';
import { usagesWhere } from './support/usage.ts';

const messages = {
  assertion:
    'An assertion failed inside the answer of {{double}}, and the code swallowed the error, so the test passed.',
  tripwire:
    '{{double}} was called although its answer forbids that, and the code swallowed the error, so the test passed.',
  assertAfter: "Assert on the double's calls after the code has run, where no catch can reach the error.",
  findOut:
    'Find out why the code makes the call. To rule it out, assert not.toHaveBeenCalled() after the code has run.',
} as const;
type Fault = Description<PhraseOf<typeof messages>>;

export const swallowedFailure = defineRule({
  name: 'swallowed-failure',
  summary: 'An assertion failed inside an answer, or a tripwire was hit, and the test passed.',
  category: 'stub',
  preset: 'recommended',
  severity: 'warn',
  needs: ['call-failures'],
  blamesRunningTest: true,
  messages,
  check,
});

/** A cheap pre-filter: an error with none of these words does not forbid the call, so its source is not parsed. */
const MAY_FORBID = /should|must|unexpected|not (expected|supposed|meant)|unreachable|\bfail\b/i;
/** Reading how a promise ended is slow, so a function needs one of these words. Vitest renames what a test imports. */
const MAY_FAIL = /throw|reject|expect|assert|equal|fail|unreachable|_import_/i;
/** The classes of Jest's, Vitest's, Chai's and Node's assertion errors, custom matchers included. */
const ASSERTION_ERROR = /^\w*(Assertion|JestExtend)Error\b/;
const GIVES_ERROR = /Reject|Throw/;
const MESSAGE_LINES = 8;

/** The message of the error that a method such as `mockRejectedValue` was given. It runs no getter. */
function errorGivenBy({ value, method }: Answer): string[] {
  const message: unknown = Object(value) === value ? Object.getOwnPropertyDescriptor(value, 'message')?.value : value;
  return GIVES_ERROR.test(method) && typeof message === 'string' ? [message] : [];
}

const mayFail = ({ kind, value, method }: Answer): boolean =>
  kind === 'real' &&
  (typeof value === 'function' ? MAY_FAIL.test(Function.prototype.toString.call(value)) : GIVES_ERROR.test(method));

function faultOf(
  answer: Answer,
  subject: Subject,
  usage: Usage<'call-failures'>,
  { source, syntax }: RuleContext,
): Fault | undefined {
  const calls = usage.calls
    .slice(0, TRACED_CALLS)
    .filter((call) => call.answer === answer && !call.late && !call.stray);
  const failures = calls.flatMap(({ failure }) => failure?.() ?? errorGivenBy(answer));
  if (!failures.some((failure) => ASSERTION_ERROR.test(failure) || MAY_FORBID.test(failure))) return undefined;
  const line = source.lineOf(subject);
  const isTripwire = line?.answer() === 'tripwire';
  const assertion = isTripwire ? undefined : failures.find((failure) => ASSERTION_ERROR.test(failure));
  // The project's own code may assert too, in a callback that the answer calls.
  const failed = assertion && line?.syntax && syntax.assertsInAnswer(line.syntax.source, line.syntax.call) && assertion;
  if (failed) {
    const detail = withoutColour(failed)
      .split('\n')
      .filter((line) => line.trim())
      .slice(0, MESSAGE_LINES);
    return { message: { id: 'assertion' }, detail, remedy: { id: 'assertAfter' } };
  }
  const isForbidden = isTripwire || failures.some((failure) => syntax.FORBIDS_CALL.test(failure));
  // A test that asserts a call of a tripwire triggers it on purpose. If the answer fails only on some paths, the
  // assertion may be about the other paths, so it is still reported.
  if (!isForbidden || (isTripwire && usage.verifications.some(demandsCall))) return undefined;
  return { message: { id: 'tripwire' }, remedy: { id: 'findOut' } };
}

function* check(period: Period<'call-failures'>, context: RuleContext): Generator<Observation<typeof messages>> {
  if (!period.test || !period.passed || period.overlapped) return;
  for (const usage of usagesWhere(period, ({ served }) => served.some(mayFail))) {
    for (const answer of usage.served.filter(mayFail)) {
      const subject = answerLine(answer);
      const fault = subject && faultOf(answer, subject, usage, context);
      const at = fault && context.source.lineOf(subject)?.syntax;
      if (at && !context.syntax.mayExpectFailure(at.source, at.call, period.test.titles.at(-1) ?? ''))
        yield { ...subject, violation: { describe: () => fault } };
    }
  }
}
