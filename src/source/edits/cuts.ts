// The exact stretches of text that removals take out. Comments beside them stay.
import type * as t from '@babel/types';
import { SourceFile } from '../source-file.ts';
import { calleeNode, childrenOf, descendantsOf, isCall, receiverOf, type CallNode } from '../syntax.ts';
import { chainOf, isIdle, isSpyOn, statementOf } from './chain.ts';
import { isPure } from './purity.ts';
import type { Removal } from './removal.ts';
import { applySplices, endOf, lineStart, matchAt, startOf, type Splice } from './splice.ts';

const REST_OF_LINE = /[ \t]*(\r?\n|$)/y;

/** With its lines, if it has them to itself. Code without semicolons starts a line such as `;(f as Mock)` with one. */
function ownLines(text: string, start: number, end: number): Splice | undefined {
  const rest = matchAt(text, end, REST_OF_LINE);
  const first = lineStart(text, start);
  const isAlone = rest !== undefined && /^[ \t]*;?$/.test(text.slice(first, start));
  return isAlone ? { start: first, end: end + rest.length } : undefined;
}

function cutStatement(text: string, statement: t.Node): Splice {
  const start = startOf(statement);
  const inner = Math.max(...childrenOf(statement).map(endOf));
  const endsOnNextLine = /\n[ \t]*;$/.test(text.slice(inner, endOf(statement)));
  // That semicolon guards the line that it starts.
  const end = endsOnNextLine ? inner + (matchAt(text, inner, /(\s*\))*/y) ?? '').length : endOf(statement);
  const spaces = (matchAt(text, end, /[ \t]*/y) ?? '').length;
  const endsLine = matchAt(text, end, REST_OF_LINE) !== undefined;
  const inLine = endsLine ? { start: text.slice(0, start).trimEnd().length, end } : { start, end: end + spaces };
  return ownLines(text, start, end) ?? inLine;
}

function cutLink(text: string, call: CallNode): Splice {
  const after = endOf(receiverOf(call) as t.Node);
  const gap = text.slice(after, startOf(calleeNode(call)));
  const dot = after + gap.search(/\??\.\s*$/);
  const end = endOf(call);
  if (dot < after) return { start: end, end };
  const before = text.slice(after, dot);
  const hasComment = before.includes('/');
  if (hasComment) return ownLines(text, dot, end) ?? { start: dot, end };
  return { start: after + before.trimEnd().length, end };
}

function cutArgument(text: string, call: CallNode): Splice {
  const open = text.indexOf('(', endOf(call.typeParameters ?? call.typeArguments ?? call.callee));
  const [start, end] = [startOf(call.arguments[0] as t.Node), endOf(call.arguments[0] as t.Node)];
  const hasComment = (text.slice(open, start) + text.slice(end, endOf(call))).includes('/');
  if (!hasComment) return { start: open + 1, end: endOf(call) - 1 };
  return { start, end: end + (matchAt(text, end, /\s*,/y) ?? '').length };
}

/** The statement of a link, if the removals leave nothing of it that does anything. */
function emptiedStatement(source: SourceFile, call: CallNode, removals: readonly Removal[]): t.Node | undefined {
  const linkAt = (node: t.Node): Removal | undefined =>
    removals.find((each) => each.kind === 'link' && each.call === node);
  let rest = chainOf(source, call).at(-1) as t.Node;
  let withSpy = false;
  for (let link = linkAt(rest); link?.kind === 'link' && isCall(rest); link = linkAt(rest)) {
    withSpy = link.withSpy;
    rest = receiverOf(rest) as t.Node;
  }
  const isEmptied = isIdle(rest) || (withSpy && isSpyOn(rest) && rest.arguments.every(isPure));
  return isEmptied ? statementOf(source, call) : undefined;
}

function cutFor(source: SourceFile, removal: Removal, all: readonly Removal[]): Splice {
  if (removal.kind === 'argument') return cutArgument(source.text, removal.call);
  const statement = removal.kind === 'statement' ? removal.statement : emptiedStatement(source, removal.call, all);
  return statement ? cutStatement(source.text, statement) : cutLink(source.text, removal.call);
}

const cutsFor = (source: SourceFile, removals: readonly Removal[]): Splice[] =>
  removals.map((removal) => cutFor(source, removal, removals));

export const textWithout = (source: SourceFile, removals: readonly Removal[]): string =>
  applySplices(source.text, cutsFor(source, removals));

const statementsIn = (node: t.Node): t.Node[] =>
  descendantsOf(node).filter(({ type }) => /^(?!Empty).*(Statement|Declaration)$/.test(type));

/** Whether the text still has every other statement. Without semicolons, a removal can join its neighbours. */
export function keepsTheRest(source: SourceFile, removals: readonly Removal[]): boolean {
  const cuts = cutsFor(source, removals);
  const isCut = (node: t.Node): boolean => cuts.some(({ start, end }) => start <= startOf(node) && startOf(node) < end);
  const { program } = new SourceFile(source.file, applySplices(source.text, cuts));
  const kept = statementsIn(source.program as t.Node).filter((node) => !isCut(node));
  return program !== undefined && statementsIn(program).length === kept.length;
}
