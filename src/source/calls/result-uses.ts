// What the code does with the result of a call that would throw if that result were `undefined`.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import { descendantsOf, isFunction, keyName, type CallNode } from '../parsing/syntax.ts';

export const ITERATED = Symbol('iterated');

/** The name of a property that is read or set, or iteration. */
type Use = string | typeof ITERATED;

function usesByPattern(pattern: t.Node): Use[] {
  if (pattern.type === 'ArrayPattern') return [ITERATED];
  if (pattern.type !== 'ObjectPattern') return [];
  return pattern.properties.flatMap((each) => ('key' in each ? (keyName(each.key, each.computed) ?? []) : []));
}

/** The mentions of `variable` that come after `start` in the same function. */
function laterMentions(source: SourceFile, variable: t.Identifier, start: t.Node): t.Node[] {
  const scope = source.ancestorsOf(start).findLast(isFunction) ?? source.program;
  const isLater = (node: t.Node): boolean => (node.start ?? 0) >= (start.end ?? 0);
  return (scope ? descendantsOf(scope) : []).filter(
    (node) => node.type === 'Identifier' && node.name === variable.name && isLater(node),
  );
}

function usesOf(source: SourceFile, value: t.Node, followsVariable: boolean): Use[] {
  const node = source.outermostCast(value);
  const parent = source.parentOf(node);
  const storedIn = (target: t.Node): Use[] =>
    target.type === 'Identifier' && followsVariable
      ? laterMentions(source, target, node).flatMap((mention) => usesOf(source, mention, false))
      : usesByPattern(target);
  switch (parent?.type) {
    case 'AwaitExpression':
      return usesOf(source, parent, followsVariable);
    case 'MemberExpression': {
      const { object, property, computed } = parent;
      const key = property.type === 'NumericLiteral' ? String(property.value) : keyName(property, computed);
      return object === node && key !== undefined ? [key] : [];
    }
    case 'VariableDeclarator':
      return parent.init === node ? storedIn(parent.id) : [];
    case 'AssignmentExpression':
      return parent.right === node ? storedIn(parent.left) : [];
    case 'ForOfStatement':
      return [ITERATED];
    case 'SpreadElement':
      return source.parentOf(parent)?.type === 'ObjectExpression' ? [] : [ITERATED];
    default:
      return [];
  }
}

/** Follows the result through `await` and one variable, and no further. */
export const usesOfResult = (source: SourceFile, call: CallNode): Use[] => usesOf(source, call, true);
