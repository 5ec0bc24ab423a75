// Whether a spy's real code stays replaced once one of its answers is gone.
import type * as t from '@babel/types';
import { isMadeAroundCode } from '../made-around-code.ts';
import { nameAt } from '../naming.ts';
import type { SourceFile } from '../source-file.ts';
import { calleeName, childrenOf, isCall, receiverOf, unwrap, type CallNode } from '../syntax.ts';
import { chainOf, holderOf, isAnswer, isBinder, isLasting, isListed, isSpyOn } from './chain.ts';
import { isPure } from './purity.ts';
import { endOf } from './splice.ts';

/** It makes doubles and gives answers, and so neither calls nor resets one. */
function onlyArranges(start: t.Node): boolean {
  const node = unwrap(start);
  if (/^(ExpressionStatement|VariableDeclaration|VariableDeclarator|AssignmentExpression)$/.test(node.type))
    return childrenOf(node).every(onlyArranges);
  if (!isCall(node) || !(isAnswer(node) || isSpyOn(node))) return isPure(node);
  const receiver = receiverOf(node);
  return node.arguments.every(isPure) && (!receiver || onlyArranges(receiver));
}

/** Under Vitest, `mockImplementation()` with no function leaves a spy on its real code. */
const replacesRealCode = (call: CallNode): boolean =>
  isLasting(call) &&
  (calleeName(call) !== 'mockImplementation' || (call.arguments.length > 0 && !isMadeAroundCode(call)));

/** The statement that is the chain of `call`, or that assigns it. */
function statementMadeOf(source: SourceFile, call: CallNode): t.Node | undefined {
  const holder = holderOf(source, call);
  const assigns = holder?.type === 'VariableDeclarator' || holder?.type === 'AssignmentExpression';
  const statement = assigns ? source.parentOf(holder) : holder;
  return statement && isListed(source, statement) ? statement : undefined;
}

/** The statements that run with the one of `call`, with nothing between them that could reach the double. */
function arrangementAround(source: SourceFile, call: CallNode): (t.Node | undefined)[] {
  const statement = statementMadeOf(source, call);
  const block = statement && source.parentOf(statement);
  if (!statement || !block || !onlyArranges(statement)) return [];
  const all = childrenOf(block);
  const at = all.indexOf(statement);
  const end = all.findIndex((each, index) => index > at && !onlyArranges(each));
  const start = all.findLastIndex((each, index) => index < at && !onlyArranges(each)) + 1;
  return all.slice(start, end < 0 ? undefined : end);
}

/** A lasting answer on the same double that is in force wherever the answer of `call` was. */
export function coverFor(source: SourceFile, call: CallNode): CallNode | undefined {
  const chain = chainOf(source, call);
  const name = nameAt(source, call);
  const arrangement = arrangementAround(source, call);
  const isBeside = (other: CallNode): boolean =>
    chain.includes(other)
      ? onlyArranges(chain.at(-1) as CallNode)
      : name !== undefined && arrangement.includes(statementMadeOf(source, other)) && nameAt(source, other) === name;
  return source.calls.find(
    (other) =>
      other !== call &&
      replacesRealCode(other) &&
      // Of several lasting answers the last has no cover, so one of them always stays.
      (!isLasting(call) || endOf(other) > endOf(call)) &&
      !chainOf(source, other).some(isBinder) &&
      isBeside(other),
  );
}
