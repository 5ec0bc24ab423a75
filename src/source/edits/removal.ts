// Decides what has to go for an unused answer or an unread spy to be gone, or why it must stay.
import type * as t from '@babel/types';
import type { Finding } from '../../findings/finding.ts';
import { nameAt } from '../naming.ts';
import { placementOf } from '../placement.ts';
import type { SourceFile } from '../source-file.ts';
import { calleeName, isFunction, receiverOf, type CallNode } from '../syntax.ts';
import { chainOf, holderOf, isAnswer, isBinder, isIdle, isLasting, isSpyOn, statementOf } from './chain.ts';
import { isPure } from './purity.ts';
import { startOf } from './splice.ts';
import { spyStatement } from './spy-statement.ts';

export type Removal =
  | { kind: 'argument'; call: CallNode }
  /** With `withSpy`, the `spyOn` before it may go too, since a later line spies on the same method. */
  | { kind: 'link'; call: CallNode; withSpy: boolean }
  | { kind: 'statement'; call: CallNode; statement: t.Statement };

export const REASONS = {
  unknown: 'it is written in a way that fix does not edit',
  effects: 'working it out may have side effects',
  realCode: 'real code could run in its place',
  repeats: 'its line runs more than once, and may be used some of the times',
  body: 'it is the whole body of a function or a branch',
  referenced: 'the spy is still referenced',
  joins: 'the statements around it would run together',
} as const;

export type Refusal = keyof typeof REASONS;

function mayRepeat(source: SourceFile, call: CallNode): boolean {
  const around = source.ancestorsOf(call);
  const isLoop = ({ type }: t.Node): boolean => /^(For|While|DoWhile)/.test(type);
  return around.some(isLoop) || around.filter(isFunction).length > placementOf(source, call).depth + 1;
}

/** A lasting answer on the same double, in the same chain or block, that keeps the real code off once `call` is gone. */
function coverFor(source: SourceFile, call: CallNode): CallNode | undefined {
  const chain = chainOf(source, call);
  const blockOf = (each: CallNode): t.Node | undefined => {
    const statement = statementOf(source, each);
    return statement && source.parentOf(statement);
  };
  const [block, name] = [blockOf(call), nameAt(source, call)];
  return source.calls.find((other) => {
    if (other === call || !isLasting(other) || chainOf(source, other).some(isBinder)) return false;
    const inChain = chain.includes(other);
    if (!inChain && !(block && name && blockOf(other) === block && nameAt(source, other) === name)) return false;
    // Of several lasting answers the last has no cover, so one of them always stays.
    return !isLasting(call) || (inChain ? chain.indexOf(other) > chain.indexOf(call) : startOf(other) > startOf(call));
  });
}

function linkRemoval(source: SourceFile, call: CallNode, { scope, callsThrough }: Finding): Removal | Refusal {
  const chain = chainOf(source, call);
  const receiver = receiverOf(call);
  if (!receiver || (call.type !== 'CallExpression' && call !== chain.at(-1))) return 'unknown';
  const cover = callsThrough ? coverFor(source, call) : undefined;
  if (callsThrough && !cover) return 'realCode';
  if (!call.arguments.every(isPure)) return 'effects';
  if (scope === 'own' && !isLasting(call) && mayRepeat(source, call)) return 'repeats';

  const statement = statementOf(source, call);
  const binder = chain.findLast(isBinder);
  // A binder must go with its last answer, which takes the whole statement.
  if (binder && (!statement || chain.slice(0, chain.indexOf(binder)).some(isAnswer))) return 'unknown';
  if (binder && !isIdle(binder)) return 'effects';
  const holder = holderOf(source, call);
  const isBody = !statement && (isFunction(holder) || holder?.type === 'ExpressionStatement');
  const makesDouble = chain.some((link) => calleeName(link) === 'fn');
  if (isBody && !makesDouble && call === chain.at(-1) && isIdle(receiver)) return 'body';
  const spiesAgain = cover !== undefined && startOf(cover) > startOf(call) && isSpyOn(chainOf(source, cover)[0]);
  return { kind: 'link', call, withSpy: spiesAgain && !chain.includes(cover) };
}

export function planRemoval(source: SourceFile, finding: Finding): Removal | Refusal {
  const call = source.callAt(finding.line, finding.column, '');
  if (!call) return 'unknown';
  if (finding.rule === 'unverified-spy') {
    const statement = spyStatement(source, call);
    return typeof statement === 'string' ? statement : { kind: 'statement', call, statement };
  }
  if (isAnswer(call)) return linkRemoval(source, call, finding);
  if (calleeName(call) !== 'fn' || call.arguments.length !== 1) return 'unknown';
  return call.arguments.every(isPure) ? { kind: 'argument', call } : 'effects';
}
