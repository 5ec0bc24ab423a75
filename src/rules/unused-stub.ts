import type { Answer, Usage } from '../ledger/entries.ts';
import type { Period } from '../ledger/period.ts';
import { mismatchesOf } from './argument-mismatch.ts';
import { answerLine, isVerified, whereRan } from './evidence.ts';
import type { Observation, Problem, RuleContext } from './rule.ts';
import { keepIt } from './wording.ts';

function reasonFor(answer: Answer, calls: number): string {
  if (answer.overwritten) return 'Another answer replaced it before any call.';
  if (answer.span === 'once' && calls > 0) return 'The calls ended while it was still in the queue.';
  return '';
}

function problemWith(answer: Answer, { period, calls }: Usage): Problem {
  const reason = reasonFor(answer, calls.length);
  return {
    ran: whereRan(period, answer.givenIn, answer.givenInBody),
    exact: answer.span === 'once',
    // A transform can turn an empty function into something that does not look empty at run time.
    unless: ['empty-function', 'tripwire'],
    word: (name) => ({
      message: `${name} was given an answer that no call used.`,
      ...(reason && { detail: reason }),
      remedy: `Delete the answer, or find out why the code never asks. ${keepIt(name)}`,
    }),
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
  for (const usage of period.usages.values()) {
    const excused = excusedAnswers(usage, context);
    for (const answer of new Set([...usage.given, ...usage.served, ...excused])) {
      const line = answer?.kind === 'real' ? answerLine(answer) : undefined;
      if (!answer || !line) continue;
      if (answer.uses > 0 || excused.has(answer)) yield line;
      else if (answer.givenIn === period) yield { ...line, problem: problemWith(answer, usage) };
    }
  }
}
