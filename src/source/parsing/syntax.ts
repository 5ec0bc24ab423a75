// Helpers for Babel's syntax tree.
import type * as t from '@babel/types';

export type CallNode = t.CallExpression | t.OptionalCallExpression | t.NewExpression;
export type MemberNode = t.MemberExpression | t.OptionalMemberExpression;

const FUNCTION = /^(FunctionDeclaration|(Arrow)?FunctionExpression|(Object|Class|ClassPrivate)Method)$/;
const WRAPPER = /^(TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion|TypeCastExpression)$/;

export const isCall = (node: t.Node | undefined): node is CallNode =>
  node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression' || node?.type === 'NewExpression';

export const isMember = (node: t.Node | undefined): node is MemberNode =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';

export const isFunction = (node: t.Node | undefined): node is t.Function => FUNCTION.test(node?.type ?? '');

/** A cast or the like, which changes nothing at run time. */
export const isWrapper = (node: t.Node | undefined): node is t.TSAsExpression => WRAPPER.test(node?.type ?? '');

export const unwrap = (node: t.Node): t.Node => (isWrapper(node) ? unwrap(node.expression) : node);

export function stringOf(node: t.Node | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined;
}

export function keyName(key: t.Node, computed: boolean | undefined): string | undefined {
  return key.type === 'Identifier' && !computed ? key.name : stringOf(key);
}

/** The node that names what a call calls: `b` in `a.b()`. */
export function calleeNode(call: CallNode): t.Node {
  const callee = unwrap(call.callee);
  return isMember(callee) ? callee.property : callee;
}

export function calleeName(call: CallNode): string | undefined {
  const callee = unwrap(call.callee);
  return isMember(callee) ? keyName(callee.property, callee.computed) : keyName(callee, false);
}

/** What a method is called on: `a` in `a.b()`. */
export function receiverOf(call: CallNode): t.Node | undefined {
  const callee = unwrap(call.callee);
  return isMember(callee) ? unwrap(callee.object) : undefined;
}

/** The names along a chain of members and calls: test, concurrent and each for `test.concurrent.each(rows)`. */
export function chainNames(node: t.Node): string[] {
  const link = unwrap(node);
  if (isCall(link)) return chainNames(link.callee);
  if (link.type === 'TaggedTemplateExpression') return chainNames(link.tag);
  if (isMember(link)) return [...chainNames(link.object), keyName(link.property, link.computed) ?? ''];
  return [link.type === 'Identifier' ? link.name : ''];
}

export function childrenOf(node: t.Node): t.Node[] {
  const children: t.Node[] = [];
  for (const value of Object.values(node) as unknown[]) {
    for (const child of Array.isArray(value) ? (value as unknown[]) : [value]) {
      if (typeof (child as Partial<t.Node> | null | undefined)?.type === 'string') children.push(child as t.Node);
    }
  }
  return children;
}

/** `node` and its descendants, in source order. */
export const descendantsOf = (node: t.Node): t.Node[] => [node, ...childrenOf(node).flatMap(descendantsOf)];
