import type { AnswerValue, ServedAnswer } from '../findings/audit.ts';
import type { Description } from '../findings/finding.ts';
import { hasTrait } from '../source/exemptions.ts';
import type { Sources } from '../source/sources.ts';
import { counted } from '../values/words.ts';
import type { AuditRule } from './rule.ts';

export const irrelevantAnswer: AuditRule = {
  name: 'irrelevant-answer',
  summary: 'A test still passes with the opposite answer.',
  category: 'stub',
  preset: 'audit',
  severity: 'warn',
};

/** Whether a test ought to notice the opposite of an answer that had these values and served these calls. */
export function isWorthChanging(
  values: readonly AnswerValue[],
  served: readonly ServedAnswer[],
  sources: Sources,
): boolean {
  const callers = served.flatMap((answer) => answer.callers);
  return (
    values.length > 0 &&
    !values.includes('no-opposite') &&
    callers.some((caller) => caller && hasTrait(sources.get(caller.file), caller, 'uses-result'))
  );
}

function oppositeOf(values: readonly AnswerValue[]): string {
  if (values.includes('value')) return 'undefined';
  return values.length > 1 ? 'the other boolean' : String(values[0] === 'false');
}

export function describeIrrelevantAnswer(name: string, values: readonly AnswerValue[], tests: number): Description {
  const subject = tests === 1 ? 'The test still passes' : `All ${counted(tests, 'test')} that use it still pass`;
  return {
    message: `${subject} when ${name} answers ${oppositeOf(values)}, so nothing checks what this answer decides.`,
    remedy: 'Assert on what the answer changes. If it changes nothing here, give the simplest one, or none.',
  };
}
