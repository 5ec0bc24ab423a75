// What the rules that throw on the spot have in common.
import type { Misuse } from '../ledger/declared.ts';
import type { Usage } from '../ledger/entries.ts';
import type { Problem, Subject } from './rule.ts';

export interface Accusation extends Subject {
  readonly problem: Problem;
}

/** A line keeps only its first problem, so one that failed the test comes first. Clean-up is not judged. */
export function misusesOf({ misuses }: Usage): Misuse[] {
  if (!misuses) return [];
  return [...misuses.filter(({ fatal }) => fatal), ...misuses.filter(({ fatal, late }) => !fatal && !late)];
}

export function accuse({ site, method, double, thrown, fatal }: Misuse, word: Problem['word']): Accusation {
  const fate = fatal ? 'fatal' : 'swallowed';
  return { site, method, double, problem: { ran: 'here', exact: true, thrown: thrown ? fate : undefined, word } };
}
