// Whether a spy's real code stays overridden after one of its answers is removed.
import type * as t from '@babel/types';
import { classifyAnswer } from '../../source/answers/classify.ts';
import { mayRunCode } from '../../source/answers/roles.ts';
import { nameAt } from '../../source/doubles/naming.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { endOf } from '../../source/parsing/splice.ts';
import { calleeName, childrenOf, isCall, receiverOf, unwrap, type CallNode } from '../../source/parsing/syntax.ts';
import { chainOf, holderOf, isAnswer, isBinder, isLasting, isListed, isSpyOn } from './chain.ts';
import { isPure } from './purity.ts';

/** Whether the code only creates and stubs doubles, and so cannot call or reset one. */
function onlyArranges(start: t.Node): boolean {
  const node = unwrap(start);
  if (/^(ExpressionStatement|VariableDeclaration|VariableDeclarator|AssignmentExpression)$/.test(node.type))
    return childrenOf(node).every(onlyArranges);
  if (!isCall(node) || !(isAnswer(node) || isSpyOn(node))) return isPure(node);
  const receiver = receiverOf(node);
  return node.arguments.every(isPure) && (!receiver || onlyArranges(receiver));
}

/** Under Vitest, a spy still calls its real code after `mockImplementation()` with no function. */
const replacesRealCode = (source: SourceFile, call: CallNode): boolean =>
  isLasting(call) &&
  (calleeName(call) !== 'mockImplementation' ||
    (call.arguments.length > 0 && !mayRunCode(classifyAnswer(source, call))));

/** The statement that is the chain of `call`, or that assigns it. */
function statementMadeOf(source: SourceFile, call: CallNode): t.Node | undefined {
  const holder = holderOf(source, call);
  const assigns = holder?.type === 'VariableDeclarator' || holder?.type === 'AssignmentExpression';
  const statement = assigns ? source.parentOf(holder) : holder;
  return statement && isListed(source, statement) ? statement : undefined;
}

/** The consecutive statements around `call` that contain nothing that could call the double. */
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

/** A lasting answer on the same double that applies wherever the answer of `call` did. */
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
      replacesRealCode(source, other) &&
      // Only a later lasting answer can replace an earlier one, so the last is always kept.
      (!isLasting(call) || endOf(other) > endOf(call)) &&
      !chainOf(source, other).some(isBinder) &&
      isBeside(other),
  );
}
