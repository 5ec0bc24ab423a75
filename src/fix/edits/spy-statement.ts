// The statement that makes an unread spy, if nothing else refers to that spy.
import type * as t from '@babel/types';
import { nameAt } from '../../source/doubles/naming.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { calleeName, isFunction, type CallNode } from '../../source/parsing/syntax.ts';
import { mentionsOf, variableOf } from '../../source/parsing/variables.ts';
import { isListed, isSpyOn } from './chain.ts';
import { assignmentAt } from './declarations.ts';
import { isPure } from './purity.ts';
import type { Refusal } from './refusals.ts';

function isRead(source: SourceFile, name: t.Node): boolean {
  const variable = name.type === 'Identifier' ? variableOf(source, name) : undefined;
  const isExported = variable && source.ancestorsOf(variable.declaration).at(-2)?.type === 'ExportNamedDeclaration';
  return !variable || isExported || mentionsOf(source, variable).some((mention) => !assignmentAt(source, mention));
}

/** Whether code treats the method as a double, as in `fs.readFile.mockRestore()`, which works only with the spy. */
function isUsedAsDouble(source: SourceFile, spy: CallNode): boolean {
  const scope = source.ancestorsOf(spy).findLast(isFunction) ?? (source.program as t.Node);
  const name = nameAt(source, spy);
  return source.calls.some(
    (call) =>
      /^(mock[A-Z]|(mocked|expect|verify|when|lenient)$)/.test(calleeName(call) ?? '') &&
      nameAt(source, call) === name &&
      source.ancestorsOf(call).includes(scope),
  );
}

export function spyStatement(source: SourceFile, spy: CallNode): t.Statement | Refusal {
  if (!isSpyOn(spy)) return 'unknown';
  const holder = source.parentOf(source.outermostCast(spy)) as t.Node;
  const statement = holder.type === 'ExpressionStatement' ? holder : (source.parentOf(holder) as t.Node);
  if (isFunction(holder)) return 'body';
  if (holder.type === 'VariableDeclarator' && statement.type === 'VariableDeclaration') {
    if (statement.declarations.length > 1 || holder.id.type !== 'Identifier') return 'unknown';
    const variable = variableOf(source, holder.id);
    if (!variable || mentionsOf(source, variable).length > 0 || !isListed(source, statement)) return 'referenced';
  } else if (holder.type === 'AssignmentExpression' && statement.type === 'ExpressionStatement') {
    if (isRead(source, holder.left)) return 'referenced';
  } else if (holder !== statement) return 'referenced';
  if (isUsedAsDouble(source, spy)) return 'referenced';
  if (!isListed(source, statement)) return 'body';
  return spy.arguments.every(isPure) ? (statement as t.Statement) : 'effects';
}
