// Decides what to delete for an unused answer, an unread spy or an unread field, or why it must stay.
import type * as t from '@babel/types';
import { placementOf } from '../../source/tests/placement.ts';
import type { Position } from '../../source/parsing/position.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { calleeName, descendantsOf, isFunction, receiverOf, type CallNode } from '../../source/parsing/syntax.ts';
import {
  chainOf,
  holderOf,
  isAnswer,
  isBinder,
  isDefaultAnswer,
  isIdle,
  isLasting,
  isSpyOn,
  statementOf,
} from './chain.ts';
import { coverFor } from './cover.ts';
import { isPure } from './purity.ts';
import type { Refusal } from './refusals.ts';
import { spyStatement } from './spy-statement.ts';

/** The call that sets an unused answer, or that creates an unread spy. */
export interface DeadLine extends Position {
  isSpy: boolean;
  /** It is written in one test, and only that test was judged. */
  isOwn: boolean;
  /** The answer overrides real code. */
  callsThrough?: boolean;
}

export type Removal = CallRemoval | FieldRemoval;

/** One field of an object literal, or the same field of each item of a list. */
export interface FieldRemoval {
  kind: 'fields';
  fields: t.ObjectProperty[];
}

export type CallRemoval =
  | { kind: 'argument'; call: CallNode }
  /** With `withSpy`, the preceding `spyOn` has no effect: the method is a double even without it. */
  | { kind: 'link'; call: CallNode; withSpy: boolean }
  | { kind: 'statement'; call: CallNode; statement: t.Statement };

function mayRepeat(source: SourceFile, call: CallNode): boolean {
  const around = source.ancestorsOf(call);
  const isLoop = ({ type }: t.Node): boolean => /^(For|While|DoWhile)/.test(type);
  return around.some(isLoop) || around.filter(isFunction).length > placementOf(source, call).depth + 1;
}

function linkRemoval(source: SourceFile, call: CallNode, { isOwn, callsThrough }: DeadLine): CallRemoval | Refusal {
  const chain = chainOf(source, call);
  const receiver = receiverOf(call);
  if (!receiver || (call.type !== 'CallExpression' && call !== chain.at(-1))) return 'unknown';
  const cover = callsThrough ? coverFor(source, call) : undefined;
  if (callsThrough && !cover) return 'realCode';
  if (!call.arguments.every(isPure)) return 'effects';
  if (isOwn && !isLasting(call) && mayRepeat(source, call)) return 'repeats';

  const statement = statementOf(source, call);
  const binder = chain.findLast(isBinder);
  // A binder must be removed with its last answer, which removes the whole statement.
  if (binder && (!statement || chain.slice(0, chain.indexOf(binder)).some(isAnswer))) return 'unknown';
  if (binder && chain.some(isDefaultAnswer)) return 'unknown';
  if (binder && !isIdle(binder)) return 'effects';
  const holder = holderOf(source, call);
  const isBody = !statement && (isFunction(holder) || holder?.type === 'ExpressionStatement');
  const makesDouble = chain.some((link) => calleeName(link) === 'fn');
  if (isBody && !makesDouble && call === chain.at(-1) && isIdle(receiver)) return 'body';
  const spiesElsewhere = (other: CallNode): boolean =>
    isSpyOn(chain[0]) && !chain.includes(other) && isSpyOn(chainOf(source, other)[0]);
  return { kind: 'link', call, withSpy: !cover || spiesElsewhere(cover) };
}

export function planRemoval(source: SourceFile, dead: DeadLine): CallRemoval | Refusal {
  const call = source.callAt(dead.line, dead.column, '');
  if (!call) return 'unknown';
  if (dead.isSpy) {
    const statement = spyStatement(source, call);
    return typeof statement === 'string' ? statement : { kind: 'statement', call, statement };
  }
  if (isAnswer(call)) return linkRemoval(source, call, dead);
  if (calleeName(call) !== 'fn' || call.arguments.length !== 1) return 'unknown';
  return call.arguments.every(isPure) ? { kind: 'argument', call } : 'effects';
}

/** `offsets` are where the fields start. */
export function planFieldRemoval(source: SourceFile, offsets: readonly number[]): FieldRemoval | Refusal {
  const fields = (source.program ? descendantsOf(source.program) : [])
    .filter((node) => node.type === 'ObjectProperty')
    .filter(({ start }) => offsets.includes(start ?? -1));
  if (fields.length !== offsets.length) return 'unknown';
  return fields.every(isPure) ? { kind: 'fields', fields } : 'effects';
}
