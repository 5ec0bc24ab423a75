import type { Circumstance } from '../findings/record.ts';
import type { Description, PhraseOf } from '../findings/wording.ts';
import type { Answer } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import { forbidsCall } from '../recording/verifications.ts';
import { mismatchesOf } from './argument-mismatch.ts';
import type { Period, Usage } from './evidence.ts';
import { defineRule, perFile, type IsOpen, type Observation, type RuleContext } from './rule.ts';
import { answerLine } from './support/lines.ts';
import { signFor } from './support/signs.ts';
import { isVerified, usagesWhere } from './support/usage.ts';
import { whyOutOfReach } from './vacuous-verification.ts';

const messages = {
  unused: '{{double}} was given an answer that no call used.',
  wiped: 'A reset removed it, so the call that came later got no answer.',
  overwritten: 'Another answer replaced it before any call.',
  leftInQueue: 'The calls ended while it was still in the queue.',
  delete: 'Delete the answer, or find out why the code never asks. {{keep}}',
  giveAfterReset:
    'Give the answer after the reset, as in a beforeEach hook. If the code is meant to get undefined, delete it. {{keep}}',
  assertUncalled:
    'If the code must not ask, say so: expect({{code}}).not.toHaveBeenCalled(). This test checks that something does not happen, and without the answer it may pass for the wrong reason. {{keep}}',
  mayNotReach:
    'This test may not reach the code that it was written for: {{sign}}. Find out why before you delete the answer. {{keep}}',
  mayNotReachShared:
    'These tests may not reach the code that they were written for: {{sign}}. Find out why before you delete the answer. {{keep}}',
} as const;
type Phrase = PhraseOf<typeof messages>;

export const unusedStub = defineRule({
  name: 'unused-stub',
  summary: 'An answer never served a call.',
  category: 'stub',
  preset: 'recommended',
  severity: 'error',
  removes: 'answer',
  explainsFailures: true,
  needs: ['denials'],
  messages,
  check,
});

function reasonFor(answer: Answer, calls: number): Phrase[] {
  if (answer.wiped) return [{ id: 'wiped' }];
  if (answer.overwritten) return [{ id: 'overwritten' }];
  return answer.span === 'once' && calls > 0 ? [{ id: 'leftInQueue' }] : [];
}

function remedyFor({ wiped, givenInBody }: Answer, sign: string | undefined, isGuarded: boolean): Phrase {
  if (wiped) return { id: 'giveAfterReset' };
  if (sign) return givenInBody ? { id: 'mayNotReach', sign } : { id: 'mayNotReachShared', sign };
  return isGuarded && givenInBody ? { id: 'assertUncalled' } : { id: 'delete' };
}

/** Answers that need no call, and why. */
function needlessAnswers(usage: Usage<'denials'>, context: RuleContext): Map<Answer, Circumstance> {
  const { double, calls, given, leaks, reads, verifications } = usage;
  const all = (answers: readonly (Answer | undefined)[], why: Circumstance): Map<Answer, Circumstance> =>
    new Map(answers.flatMap((answer) => (answer ? [[answer, why]] : [])));
  const { levels } = context.settings;
  // Inspecting the calls of an uncalled double counts as asserting that it was never called, however that is written.
  if (calls.every((call) => call.late) && isVerified(usage)) {
    const couldNotFail =
      reads === 0 &&
      verifications.length > 0 &&
      levels['vacuous-verification'] !== 'off' &&
      verifications.every((each) => whyOutOfReach(each, usage, context));
    if (!couldNotFail) return all([...given, double.lasting, ...double.queue], 'asserted-uncalled');
  }
  // Answers displaced by a leftover once-answer are reported by `leaked-stub`.
  if (leaks.length > 0) return all(given, 'another-rule');
  if (levels['argument-mismatch'] === 'off') return new Map();
  const closest = (usage.misuses ?? []).flatMap((misuse) => (misuse.kind === 'mismatch' ? misuse.closest : []));
  return all([...mismatchesOf(usage, context).keys(), ...closest], 'another-rule');
}

const fatesByLine = perFile(() => new Map<Site, Set<Circumstance>>());

/** What has become of the unused answers that the line gave in this file, `answer` included. */
function fatesOf({ wiped, overwritten }: Answer, line: Site, context: RuleContext): Set<Circumstance> {
  const fates = fatesByLine(context).get(line) ?? new Set();
  fatesByLine(context).set(line, fates);
  if (wiped || overwritten) fates.add(wiped ? 'wiped' : 'overridden');
  return fates;
}

function* check(
  period: Period<'denials'>,
  context: RuleContext,
  isOpen: IsOpen,
): Generator<Observation<typeof messages>> {
  const isOpenAnswer = (answer: Answer): boolean => answer.kind === 'real' && isOpen(answerLine(answer));
  const concerns = (usage: Usage): boolean =>
    usage.double.had.real &&
    (usage.given.some(isOpenAnswer) || usage.served.some(isOpenAnswer) || isVerified(usage) || !!usage.misuses);
  const deniesCall = usagesWhere(period, ({ verifications }) => verifications.some(forbidsCall)).length > 0;
  const inBody: Answer[] = [];
  for (const usage of usagesWhere(period, concerns)) {
    const needless = needlessAnswers(usage, context);
    const { length } = usage.calls;
    for (const answer of new Set([...usage.given, ...usage.served, ...needless.keys()])) {
      const line = isOpenAnswer(answer) && answerLine(answer);
      if (!line) continue;
      const circumstance = needless.get(answer);
      if (answer.givenIn === period && answer.givenInBody && (answer.uses > 0 || !circumstance)) inBody.push(answer);
      if (answer.uses > 0) yield line;
      else if (answer.givenIn === period || circumstance) {
        const describe = (): Description<Phrase> => {
          const sign = signFor(answer, inBody, context);
          const remedy = remedyFor(answer, sign, deniesCall && length === 0 && !answer.overwritten);
          return { message: { id: 'unused' }, detail: reasonFor(answer, length), remedy, ...(sign && { sign }) };
        };
        const circumstances = circumstance && [circumstance];
        const inAnyTest = fatesOf(answer, line.site, context);
        yield { ...line, violation: { everyRun: answer.span === 'once', circumstances, inAnyTest, describe } };
      }
    }
  }
}
