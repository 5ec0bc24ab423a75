import type * as t from '@babel/types';
import { receiverOf, type CallNode } from '../../source/parsing/syntax.ts';
import { endOf, startOf, type Splice } from '../../source/parsing/splice.ts';

/** A piece of code to delete. */
export type Cut =
  | { kind: 'statement'; node: t.Node }
  /** One call of a chain. */
  | { kind: 'link'; node: CallNode }
  /** The only argument of the call. */
  | { kind: 'argument'; node: CallNode }
  /** An item of a comma-separated list. */
  | { kind: 'item'; node: t.Node; list: readonly t.Node[] }
  /** All of a statement but the expression `kept`. */
  | { kind: 'assignment'; node: t.Node; kept: t.Node }
  | ({ kind: 'text' } & Splice);

export function isCut(node: t.Node, cuts: readonly Cut[]): boolean {
  const isWithin = (start: number, end: number): boolean => start <= startOf(node) && endOf(node) <= end;
  const isIn = (outer: t.Node): boolean => isWithin(startOf(outer), endOf(outer));
  return cuts.some((cut) => {
    if (cut.kind === 'text') return isWithin(cut.start, cut.end);
    if (cut.kind === 'link') return isWithin(endOf(receiverOf(cut.node) as t.Node), endOf(cut.node));
    if (cut.kind === 'argument') return cut.node.arguments.some(isIn);
    return isIn(cut.node) && (cut.kind !== 'assignment' || (node !== cut.node && !isIn(cut.kept)));
  });
}
