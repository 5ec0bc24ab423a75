// Checks on a double's usage that several rules share.
import type { Double, Misuse } from '../../recording/records.ts';
import { isConstant } from '../../source/answers/roles.ts';
import { isNamedLike } from '../../source/names.ts';
import type { Usage } from '../evidence.ts';
import type { RuleContext } from '../rule.ts';
import { answerLine } from './lines.ts';

/**
 * A test may have dozens of doubles, of which few concern a rule. V8 spends far longer optimising a rule's whole check
 * than running it, so only a small test like `concerns` should run for each.
 */
export function usagesWhere<U>(period: { usages: Map<Double, U> }, concerns: (usage: U) => unknown): U[] {
  const usages: U[] = [];
  for (const usage of period.usages.values()) if (concerns(usage)) usages.push(usage);
  return usages;
}

export function isVerified({ double, period, reads, verifications, chains }: Usage): boolean {
  if (reads > 0 || verifications.length > 0) return true;
  // `unfinished` already reports this mistake.
  if (chains?.some((chain) => chain.lacks)) return true;
  // Between concurrent tests, a check may be recorded for the wrong one.
  return period.overlapped && double.timesChecked > 0;
}

/** Only a line's first violation is kept, so one that failed the test comes first. Cleanup is not judged. */
export function misusesOf({ misuses }: Usage): Misuse[] {
  if (!misuses) return [];
  return [...misuses.filter(({ fatal }) => fatal), ...misuses.filter(({ fatal, late }) => !fatal && !late)];
}

/** Every call got a plain value, and the double is not named like a command. */
export function isStubbedQuery({ double, calls }: Usage, { source }: RuleContext): boolean {
  const answers = [...new Set(calls.filter((call) => !call.late).map((call) => call.answer))];
  const names = [source.nameOf(double)];
  const returnsValue = (answer: (typeof answers)[number]): boolean => {
    const subject = answer?.kind === 'real' ? answerLine(answer) : undefined;
    const line = subject && source.lineOf(subject);
    if (line?.name) names.push(line.name);
    return isConstant(line?.answer());
  };
  return answers.length > 0 && answers.every(returnsValue) && !names.some((name) => isNamedLike('command', name));
}
