// The statement that makes an unread spy, if nothing else refers to that spy.
import type * as t from '@babel/types';
import { nameAt } from '../naming.ts';
import type { SourceFile } from '../source-file.ts';
import { calleeName, descendantsOf, isFunction, isMember, type CallNode } from '../syntax.ts';
import { isListed, isSpyOn } from './chain.ts';
import { isPure } from './purity.ts';
import type { Refusal } from './removal.ts';

/** By name alone: a variable of the same name in an inner scope keeps the spy too. */
function isRead(source: SourceFile, name: string, scope: t.Node): boolean {
  return descendantsOf(scope).some((node) => {
    if (node.type !== 'Identifier' || node.name !== name) return false;
    const parent = source.parentOf(node);
    if (isMember(parent)) return parent.object === node || parent.computed;
    if (parent?.type === 'AssignmentExpression') return parent.left !== node;
    if (parent?.type !== 'VariableDeclarator' || parent.id !== node) return true;
    return source.ancestorsOf(parent).at(-2)?.type === 'ExportNamedDeclaration';
  });
}

/** Whether the method is handled as a double, as in `fs.readFile.mockRestore()`, which only the spy makes it. */
function isHandled(source: SourceFile, spy: CallNode): boolean {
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
    const scope = statement.kind === 'var' ? source.program : source.parentOf(statement);
    const mentions = descendantsOf(scope as t.Node).filter((node) => node.type === 'Identifier');
    const isMentioned = mentions.some((node) => node !== holder.id && node.name === (holder.id as t.Identifier).name);
    if (isMentioned || !isListed(source, statement)) return 'referenced';
  } else if (holder.type === 'AssignmentExpression' && statement.type === 'ExpressionStatement') {
    if (holder.left.type !== 'Identifier' || isRead(source, holder.left.name, source.program as t.Node))
      return 'referenced';
  } else if (holder !== statement) return 'referenced';
  if (isHandled(source, spy)) return 'referenced';
  if (!isListed(source, statement)) return 'body';
  return spy.arguments.every(isPure) ? (statement as t.Statement) : 'effects';
}
