import { ANONYMOUS } from '../../findings/finding.ts';
import type { Usage } from '../../recording/records.ts';
import type { RuleContext } from '../rule.ts';
import { verificationLine } from './lines.ts';

/** The names by which a double is matched with those of other tests, each of which may create its own. */
export function namesOf(usage: Usage, { source }: RuleContext): string[] {
  const lines = usage.verifications.map((verification) => verificationLine(verification, usage));
  const names = [source.nameOf(usage.double), ...lines.map((line) => line && source.lineOf(line)?.name)];
  return names.filter((name) => name !== undefined).filter((name) => name !== ANONYMOUS);
}
