import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { mentionsOf, variableOf } from '../../source/parsing/variables.ts';

/** Whether all that the code does with a value is to compare it with others, directly or through a variable. */
export function isOnlyCompared(source: SourceFile, value: t.Node): boolean {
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
