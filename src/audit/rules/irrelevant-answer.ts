import type * as t from '@babel/types';
import type { Words } from '../../findings/finding.ts';
import { putIntoWords, type PhraseOf } from '../../findings/wording.ts';
import type { RuleInfo } from '../../rules/rule.ts';
import { callAtFrame, fateOf } from '../../source/calls/callers.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import type { Sources } from '../../source/parsing/sources.ts';
import { mentionsOf, variableOf } from '../../source/parsing/variables.ts';
import { counted } from '../../values/words.ts';
import type { AnswerValue, ServedAnswer } from '../protocol.ts';

const messages = {
  oneTest: 'The test still passes when {{double}} answers {{opposite}}, so nothing checks what this answer decides.',
  manyTests:
    'The {{tests}} that use it still pass when {{double}} answers {{opposite}}, so nothing checks what this answer decides.',
  assertOnIt: 'Assert on what the answer changes. If it changes nothing here, give the simplest one, or none.',
} as const;

export const irrelevantAnswer: RuleInfo = {
  name: 'irrelevant-answer',
  summary: 'A test still passes with the opposite answer.',
  category: 'stub',
  preset: 'audit',
  severity: 'warn',
  messages,
};

/** What the tests did with the answer of one line. */
export interface AnswerUse {
  values: readonly AnswerValue[];
  served: readonly ServedAnswer[];
  /** Every one of its tests expects the code to fail or to hold back. */
  areNegative: boolean;
}

/** Whether a test ought to notice the opposite of the answer. */
export function isWorthChanging({ values, served, areNegative }: AnswerUse, sources: Sources): boolean {
  // Such an answer only lets the code go on, or holds a place.
  const isFiller = served.every(({ isPinned, isInSequence }) => isPinned || isInSequence);
  if (isFiller || values.includes('no-opposite') || values.every((value) => value === 'false')) return false;
  const isBoolean = !values.includes('value');
  // Nothing is no opposite of a bad value, or of what only another double gets.
  if (!isBoolean && (areNegative || served.every(({ isPassedOn }) => isPassedOn))) return false;
  return served
    .flatMap(({ callers }) => callers)
    .some((caller) => {
      const source = caller && sources.get(caller.file);
      const call = source && callAtFrame(source, caller);
      return call && fateOf(source, call) === 'used' && (isBoolean || !isOnlyCompared(source, call));
    });
}

function oppositeOf(values: readonly AnswerValue[]): string {
  if (values.includes('value')) return 'undefined';
  return values.length > 1 ? 'the other boolean' : 'false';
}

export function describeIrrelevantAnswer(name: string, values: readonly AnswerValue[], tests: number): Words {
  const opposite = oppositeOf(values);
  const message: PhraseOf<typeof messages> =
    tests === 1 ? { id: 'oneTest', opposite } : { id: 'manyTests', tests: counted(tests, 'test'), opposite };
  return putIntoWords(messages, { message, remedy: { id: 'assertOnIt' } }, name);
}

/** Whether all that the code does with a value is to compare it with others, directly or through a variable. */
function isOnlyCompared(source: SourceFile, value: t.Node): boolean {
  const node = source.outermostCast(value);
  const parent = source.parentOf(node);
  if (parent?.type === 'AwaitExpression') return isOnlyCompared(source, parent);
  if (parent?.type === 'BinaryExpression') return /^[!=]==$/.test(parent.operator);
  if (parent?.type !== 'VariableDeclarator' || parent.id.type !== 'Identifier')
    return parent?.type === 'SwitchStatement';
  const variable = variableOf(source, parent.id);
  const isCompared = (mention: t.Node): boolean =>
    source.parentOf(source.outermostCast(mention))?.type !== 'VariableDeclarator' && isOnlyCompared(source, mention);
  return variable !== undefined && mentionsOf(source, variable).every(isCompared);
}
