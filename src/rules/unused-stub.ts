import type { Trait } from '../findings/finding.ts';
import type { Answer, Usage } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import type { SourceLine } from '../source/source-line.ts';
import { mismatchesOf } from './argument-mismatch.ts';
import { answerLine, isVerified, whereRan } from './evidence.ts';
import type { Observation, Problem, RuleContext, Subject } from './rule.ts';
import { keepIt } from './wording.ts';

/** A transform can turn an empty function into something that does not look empty at run time. */
const EXEMPT: readonly Trait[] = ['empty-function', 'tripwire'];

const NONE_USED = "none of the test's own answers was used";

function reasonFor(answer: Answer, calls: number): string {
  if (answer.overwritten) return 'Another answer replaced it before any call.';
  if (answer.span === 'once' && calls > 0) return 'The calls ended while it was still in the queue.';
  return '';
}

/** Whether `answer` is one of two or more that a test gives on its own lines, and none of which it used or excused. */
function isOneOfAllUnused(
  answer: Answer,
  inBody: readonly Answer[],
  unused: ReadonlySet<Answer>,
  { source }: RuleContext,
): boolean {
  const lineOf = (each: Answer): SourceLine | undefined => {
    const subject = answerLine(each);
    return subject && source.isInTestFile(subject.site) ? source.lineOf(subject) : undefined;
  };
  const own = inBody.filter(
    (each) => lineOf(each)?.test && !lineOf(each)?.traits.some((trait) => EXEMPT.includes(trait)),
  );
  return own.includes(answer) && own.every((each) => unused.has(each)) && new Set(own.map(({ site }) => site)).size > 1;
}

function remedyFor(name: string, sign: string | undefined, isShared: boolean): string {
  if (!sign) return `Delete the answer, or find out why the code never asks. ${keepIt(name)}`;
  const doubt = isShared
    ? 'These tests may not reach the code that they were written for'
    : 'This test may not reach the code that it was written for';
  return `${doubt}: ${sign}. Find out why before you delete the answer. ${keepIt(name)}`;
}

function problemWith(answer: Answer, { period, calls }: Usage, findSign: () => string | undefined): Problem {
  const reason = reasonFor(answer, calls.length);
  const ran = whereRan(period, answer.givenIn, answer.givenInBody);
  return {
    ran,
    exact: answer.span === 'once',
    unless: EXEMPT,
    word(name) {
      const sign = findSign();
      return {
        message: `${name} was given an answer that no call used.`,
        ...(reason && { detail: reason }),
        remedy: remedyFor(name, sign, ran !== 'body'),
        ...(sign && { sign }),
      };
    },
  };
}

/** Answers that need no call. */
function excusedAnswers(usage: Usage, context: RuleContext): Set<Answer | undefined> {
  const { double, calls, given, leaks } = usage;
  // Looking at the calls of a double that has none is asserting that it was never called, whichever way that is written.
  if (calls.every((call) => call.late) && isVerified(usage))
    return new Set([...given, double.lasting, ...double.queue]);
  // What a left-over answer displaced belongs to `leaked-stub`.
  if (leaks.length > 0) return new Set(given);
  if (context.settings.levels['argument-mismatch'] === 'off') return new Set();
  const closest = (usage.misuses ?? []).flatMap((misuse) => (misuse.kind === 'mismatch' ? misuse.closest : []));
  return new Set([...mismatchesOf(usage, context).keys(), ...closest]);
}

export function* unusedStub(period: Period, context: RuleContext): Generator<Observation> {
  const inBody: Answer[] = [];
  const unused = new Set<Answer>();
  const signFor = (answer: Answer, line: Subject): string | undefined => {
    // A line in another file is no test's own.
    if (!context.source.isInTestFile(line.site)) return undefined;
    const sign = context.source.signAt(line, period, answer.givenInBody);
    return sign ?? (isOneOfAllUnused(answer, inBody, unused, context) ? NONE_USED : undefined);
  };
  for (const usage of period.usages.values()) {
    const excused = excusedAnswers(usage, context);
    for (const answer of new Set([...usage.given, ...usage.served, ...excused])) {
      const line = answer?.kind === 'real' ? answerLine(answer) : undefined;
      if (!answer || !line) continue;
      if (answer.givenIn === period && answer.givenInBody && (answer.uses > 0 || !excused.has(answer)))
        inBody.push(answer);
      if (answer.uses > 0 || excused.has(answer)) yield line;
      else if (answer.givenIn === period) {
        unused.add(answer);
        yield { ...line, problem: problemWith(answer, usage, () => signFor(answer, line)) };
      }
    }
  }
}
