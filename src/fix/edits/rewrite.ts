// Applies removals to the text of a file.
import type * as t from '@babel/types';
import { SourceFile } from '../../source/parsing/source-file.ts';
import { calleeNode, descendantsOf, receiverOf, type CallNode } from '../../source/parsing/syntax.ts';
import { cleanupFor } from './cleanup.ts';
import { pastTrailingComment } from './comments.ts';
import { isCut, type Cut } from './cut.ts';
import type { Refusal } from './refusals.ts';
import type { Removal } from './removal.ts';
import { applySplices, endOf, lineStart, matchAt, startOf, type Splice } from '../../source/parsing/splice.ts';
import { endOfStatement, ownLines, statementSplices } from './statement-splices.ts';

/** The text from `start` to `end`, with spaces in place of its comments. */
const codeBetween = ({ text, comments }: SourceFile, start: number, end: number): string =>
  applySplices(
    text.slice(start, end),
    comments
      .filter((comment) => start <= startOf(comment) && endOf(comment) <= end)
      .map((comment) => ({
        start: startOf(comment) - start,
        end: endOf(comment) - start,
        insert: ' '.repeat(endOf(comment) - startOf(comment)),
      })),
  );

/**
 * Removes the links from `first` to `last`. Closing punctuation, such as a semicolon, moves up to the remaining link.
 */
function linkSplice(source: SourceFile, first: CallNode, last: CallNode): Splice {
  const { text } = source;
  const receiverEnd = endOf(receiverOf(first) as t.Node);
  const gap = codeBetween(source, receiverEnd, startOf(calleeNode(first)));
  const link = gap.search(/(\??\.\s*\[?|\[)\s*$/);
  const start = receiverEnd + gap.slice(0, link).trimEnd().length;
  const [dot, end] = [receiverEnd + link, endOf(last)];
  const closing = matchAt(text, end, /[;,)\]]*(?=[ \t]*(\/\/|\/\*|\r?\n|$))/y);
  const [keptLine = '', ...laterLines] = text.slice(start, dot).split(/\r?\n/);
  const keptComment = keptLine.trimEnd();
  if (laterLines.length === 0 || /\/\*(?!.*\*\/)/.test(keptComment)) return { start: keptComment ? dot : start, end };
  if (closing === undefined) return keptComment ? { start: dot, end } : { start, end };
  return { start, end: pastTrailingComment(source, end + closing.length), insert: closing + keptComment };
}

function argumentSplice(source: SourceFile, call: CallNode): Splice {
  const calleeEnd = endOf(call.typeParameters ?? call.typeArguments ?? call.callee);
  return { start: calleeEnd + codeBetween(source, calleeEnd, endOf(call)).indexOf('(') + 1, end: endOf(call) - 1 };
}

function itemSplice(
  source: SourceFile,
  item: t.Node,
  list: readonly t.Node[],
  cuts: readonly Cut[],
): Splice | Splice[] {
  const { text } = source;
  const owner = source.parentOf(item) as t.Node;
  const isEmptied = list.every((each) => isCut(each, cuts));
  const hasComment = source.comments.some((each) => startOf(owner) < startOf(each) && endOf(each) < endOf(owner));
  if (isEmptied && !hasComment) return { start: startOf(owner) + 1, end: endOf(owner) - 1 };
  const commaAfter = (node: t.Node): Splice | undefined => {
    const gap = /^\s*,/.exec(codeBetween(source, endOf(node), endOf(owner)));
    return gap ? { start: endOf(node) + gap[0].length - 1, end: endOf(node) + gap[0].length } : undefined;
  };
  const withComma = commaAfter(item)?.end ?? endOf(item);
  const lines = ownLines(source, startOf(item), withComma);
  if (list.slice(list.indexOf(item)).some((each) => !isCut(each, cuts)))
    return lines ?? { start: startOf(item), end: withComma + (matchAt(text, withComma, /\s*/y) ?? '').length };
  // The last item that stays ends as the list did, with a comma or without.
  const last = list.findLast((each) => !isCut(each, cuts));
  const comma = last && !commaAfter(list.at(-1) as t.Node) ? commaAfter(last) : undefined;
  const start =
    startOf(item) - (/[ \t]*$/.exec(text.slice(lineStart(text, startOf(item)), startOf(item)))?.[0].length ?? 0);
  return [lines ?? { start, end: withComma }, ...(comma ? [comma] : [])];
}

function splicesOf(source: SourceFile, cuts: readonly Cut[]): Splice[] {
  const { text } = source;
  const isInAnother = (cut: Cut): boolean =>
    cuts.some(
      (other) => other.kind === 'statement' && 'node' in cut && other.node !== cut.node && isCut(cut.node, [other]),
    );
  const outermost = cuts.filter((cut) => !isInAnother(cut));
  const statements = new Set(outermost.flatMap((cut) => (cut.kind === 'statement' ? cut.node : [])));
  const links = outermost.flatMap((cut) => (cut.kind === 'link' ? cut.node : []));
  const lastOfRun = (link: CallNode): CallNode => {
    const next = links.find((each) => receiverOf(each) === link);
    return next ? lastOfRun(next) : link;
  };
  const others = outermost.flatMap((cut): Splice | Splice[] => {
    switch (cut.kind) {
      case 'statement':
        return [];
      case 'link':
        return links.includes(receiverOf(cut.node) as CallNode)
          ? []
          : linkSplice(source, cut.node, lastOfRun(cut.node));
      case 'argument':
        return argumentSplice(source, cut.node);
      case 'item':
        return itemSplice(source, cut.node, cut.list, cuts);
      case 'assignment': {
        const end = endOfStatement(text, cut.node);
        return [
          { start: startOf(cut.node), end: startOf(cut.kept) },
          { start: endOf(cut.kept), end: text[end - 1] === ';' ? end - 1 : end },
        ];
      }
      case 'text':
        return cut;
    }
  });
  return [...others, ...statementSplices(source, [...statements])];
}

export const textWithout = (source: SourceFile, removals: readonly Removal[]): string =>
  applySplices(source.text, splicesOf(source, cleanupFor(source, removals).cuts));

const statementsIn = (node: t.Node): t.Node[] =>
  descendantsOf(node).filter(({ type }) => /^(?!Empty).*(Statement|Declaration)$/.test(type));

/** Why `removals` cannot all be applied while keeping each call in `kept`, if there is a reason. */
export function refusalOf(
  source: SourceFile,
  removals: readonly Removal[],
  kept: readonly CallNode[],
): Refusal | undefined {
  const { cuts, refusal } = cleanupFor(source, removals);
  if (refusal) return refusal;
  if (kept.some((call) => isCut(call, cuts))) return 'evidence';
  // Without semicolons, a removal can join its neighbours.
  const { program } = new SourceFile(source.file, applySplices(source.text, splicesOf(source, cuts)));
  const staying = statementsIn(source.program as t.Node).filter((node) => !isCut(node, cuts));
  return program && statementsIn(program).length === staying.length ? undefined : 'joins';
}
