import type { Answer, Period, Usage } from '../recording/records.ts';
import { mismatchesOf } from './argument-mismatch.ts';
import type { Observation, Rule, RuleContext, Violation } from './rule.ts';
import { answerLine } from './support/lines.ts';
import { signFor } from './support/signs.ts';
import { isVerified } from './support/usage.ts';
import { keepIt } from './support/wording.ts';
import { causeOfVacuity } from './vacuous-verification.ts';

export const unusedStub: Rule = {
  name: 'unused-stub',
  summary: 'An answer never served a call.',
  category: 'stub',
  preset: 'recommended',
  severity: 'error',
  removes: 'answer',
  explainsFailures: true,
  check,
};

function reasonFor(answer: Answer, calls: number): string {
  if (answer.wiped) return 'A reset removed it, so the call that came later got no answer.';
  if (answer.overwritten) return 'Another answer replaced it before any call.';
  if (answer.span === 'once' && calls > 0) return 'The calls ended while it was still in the queue.';
  return '';
}

function remedyFor({ wiped, givenInBody }: Answer, sign: string | undefined): string {
  if (wiped)
    return 'Give the answer after the reset, as in a beforeEach hook. If the code is meant to get undefined, delete it.';
  if (!sign) return 'Delete the answer, or find out why the code never asks.';
  const doubt = givenInBody
    ? 'This test may not reach the code that it was written for'
    : 'These tests may not reach the code that they were written for';
  return `${doubt}: ${sign}. Find out why before you delete the answer.`;
}

function violationOf(answer: Answer, { calls }: Usage, findSign: () => string | undefined): Violation {
  const { length } = calls;
  return {
    everyRun: answer.span === 'once',
    // A transform can turn an empty function into something that does not look empty at run time.
    unless: ['empty-function', 'no-value', 'tripwire'],
    describe(name, code) {
      const reason = reasonFor(answer, length);
      const sign = findSign();
      return {
        message: `${name} was given an answer that no call used.`,
        ...(reason && { detail: reason }),
        remedy: `${remedyFor(answer, sign)} ${keepIt(code)}`,
        ...(sign && { sign }),
      };
    },
  };
}

function isVacuouslyVerified(usage: Usage, context: RuleContext): boolean {
  const { reads, verifications } = usage;
  if (reads > 0 || verifications.length === 0 || context.settings.levels['vacuous-verification'] === 'off')
    return false;
  return verifications.every((verification) => causeOfVacuity(verification, usage, context));
}

/** Answers that need no call. */
function excusedAnswers(usage: Usage, context: RuleContext): Set<Answer | undefined> {
  const { double, calls, given, leaks } = usage;
  // Inspecting the calls of an uncalled double counts as asserting that it was never called, however that is written.
  if (calls.every((call) => call.late) && isVerified(usage) && !isVacuouslyVerified(usage, context))
    return new Set([...given, double.lasting, ...double.queue]);
  // Answers displaced by a leftover once-answer are reported by `leaked-stub`.
  if (leaks.length > 0) return new Set(given);
  if (context.settings.levels['argument-mismatch'] === 'off') return new Set();
  const closest = (usage.misuses ?? []).flatMap((misuse) => (misuse.kind === 'mismatch' ? misuse.closest : []));
  return new Set([...mismatchesOf(usage, context).keys(), ...closest]);
}

function* check(period: Period, context: RuleContext): Generator<Observation> {
  const inBody: Answer[] = [];
  for (const usage of period.usages.values()) {
    const excused = excusedAnswers(usage, context);
    for (const answer of new Set([...usage.given, ...usage.served, ...excused])) {
      const line = answer?.kind === 'real' ? answerLine(answer) : undefined;
      if (!answer || !line) continue;
      if (answer.givenIn === period && answer.givenInBody && (answer.uses > 0 || !excused.has(answer)))
        inBody.push(answer);
      if (answer.uses > 0 || excused.has(answer)) yield line;
      else if (answer.givenIn === period)
        yield { ...line, violation: violationOf(answer, usage, () => signFor(answer, inBody, context)) };
    }
  }
}
