// Whether the source of an assertion shows that its subject comes from a double's recorded calls.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  childrenOf,
  isCall,
  isFunction,
  isMember,
  keyName,
  unwrap,
  type CallNode,
} from '../parsing/syntax.ts';
import { definitionOf } from '../parsing/variables.ts';

const RECORDED = /^(calls|lastCall)$/;
const MAX_HOPS = 5;

/** `x` in `expect(x).not.toBe(y)`. */
export function subjectOf(assertion: CallNode): t.Node | undefined {
  let link: t.Node = unwrap(assertion.callee);
  while (isMember(link)) link = unwrap(link.object);
  return isCall(link) && /^(expect|soft)$/.test(calleeName(link) ?? '') ? link.arguments[0] : undefined;
}

/** `total` in `order.total`. */
export function lastKeyOf(subject: t.Node): string | undefined {
  const node = unwrap(subject);
  return isMember(node) ? keyName(node.property, node.computed) : undefined;
}

/** The expressions that the value of `node` is taken from. */
function originsOf(source: SourceFile, node: t.Node): (t.Node | null | undefined)[] {
  if (node.type === 'Identifier') return [definitionOf(source, node)];
  if (isMember(node)) return [node.object];
  if (isCall(node)) return [node.callee, ...node.arguments];
  if (isFunction(node)) return [node.body];
  if (node.type === 'BlockStatement') return node.body.filter(({ type }) => type === 'ReturnStatement');
  return /^(ReturnStatement|AwaitExpression|LogicalExpression)$/.test(node.type) ? childrenOf(node) : [];
}

/** The `save` of the `save.mock.calls` that `start` is taken from, through variables and helpers of this file. */
export function recordedCallsBehind(source: SourceFile, start: t.Node, hops = MAX_HOPS): t.Node | undefined {
  const node = unwrap(start);
  if (isMember(node) && RECORDED.test(lastKeyOf(node) ?? '')) {
    const state = unwrap(node.object);
    if (isMember(state) && lastKeyOf(state) === 'mock') return state.object;
  }
  const left = node.type === 'Identifier' ? hops - 1 : hops;
  for (const origin of left < 0 ? [] : originsOf(source, node)) {
    const double = origin && recordedCallsBehind(source, origin, left);
    if (double) return double;
  }
  return undefined;
}
