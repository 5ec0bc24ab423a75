// Chains of calls on one double, such as `f.mockReturnValueOnce(1).mockReturnValue(2)`.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { calleeName, isCall, isMember, receiverOf, type CallNode } from '../../source/parsing/syntax.ts';
import { isPure } from './purity.ts';

const LASTING = /^mock(Implementation|Return(Value|This)|ResolvedValue|RejectedValue|Throw)$/;
const BOUND_ANSWER = /^then(Return|Resolve|Reject|Throw|Answer|Do)/;
/** These select the calls that the next answer applies to, and do nothing without one. */
const BINDER = /^(when|calledWith|whenCalledWith|expectCalledWith)$/;
/** In jest-when, the answer for calls that match no other. */
const DEFAULT_ANSWER = /^default(Implementation|\w+Value)$/;

const methodOf = (node: t.Node | undefined): string => (isCall(node) && calleeName(node)) || '';

export const isSpyOn = (node: t.Node | undefined): node is CallNode => methodOf(node) === 'spyOn';
export const isBinder = (call: CallNode): boolean => BINDER.test(methodOf(call));
export const isDefaultAnswer = (call: CallNode): boolean => DEFAULT_ANSWER.test(methodOf(call));
export const isLasting = (call: CallNode): boolean => LASTING.test(methodOf(call));
export const isAnswer = (call: CallNode): boolean =>
  LASTING.test(methodOf(call).replace(/Once$/, '')) || BOUND_ANSWER.test(methodOf(call));

/** The calls of the chain that `call` is in, from the first to the last. */
export function chainOf(source: SourceFile, call: CallNode): [CallNode, ...CallNode[]] {
  const member = source.parentOf(source.outermostCast(call));
  const next = isMember(member) ? source.parentOf(member) : undefined;
  if (isCall(next) && receiverOf(next) === call) return chainOf(source, next);
  const chain: [CallNode, ...CallNode[]] = [call];
  for (let link = receiverOf(call); isCall(link); link = receiverOf(link)) chain.unshift(link);
  return chain;
}

/** The parent node of the whole chain. */
export const holderOf = (source: SourceFile, call: CallNode): t.Node | undefined =>
  source.parentOf(source.outermostCast(chainOf(source, call).at(-1) as CallNode));

/** Whether `node` is in a list of statements, so that it can be removed without a replacement. */
export const isListed = (source: SourceFile, node: t.Node): boolean =>
  /^(Program|BlockStatement|SwitchCase)$/.test(source.parentOf(node)?.type ?? '');

/** The statement that consists of just this chain. */
export function statementOf(source: SourceFile, call: CallNode): t.Statement | undefined {
  const holder = holderOf(source, call);
  return holder?.type === 'ExpressionStatement' && isListed(source, holder) ? holder : undefined;
}

/** Whether what is left of a chain would do nothing as a statement. */
export function isIdle(node: t.Node): boolean {
  if (!isCall(node) || !isBinder(node)) return isPure(node);
  const receiver = receiverOf(node);
  return node.arguments.every(isPure) && (!receiver || isIdle(receiver));
}
