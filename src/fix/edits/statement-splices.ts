// The text to delete with removed statements: their lines, their comments, and surplus blank lines.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { childrenOf, descendantsOf } from '../../source/parsing/syntax.ts';
import { pastTrailingComment, startWithComments } from './comments.ts';
import { applySplices, endOf, lineStart, matchAt, startOf, type Splice } from '../../source/parsing/splice.ts';

const REST_OF_LINE = /[ \t]*(\r?\n|$)/y;
const BLANK_LINES = /([ \t]*\r?\n)*/y;
/** These appear in most lines that set an answer, so they do not tie a comment to a statement. */
const COMMON_WORD = /^(mock(ed|[A-Z]\w*)?|spyOn|jest|vi|fn|when|.{1,2})$/;

/**
 * Code without semicolons starts a line such as `;(f as Mock)` with one. It ends the previous statement, but must be
 * kept.
 */
export function endOfStatement(text: string, statement: t.Node): number {
  const inner = Math.max(...childrenOf(statement).map(endOf));
  const endsOnNextLine = /\n[ \t]*;$/.test(text.slice(inner, endOf(statement)));
  return endsOnNextLine ? inner + (matchAt(text, inner, /(\s*\))*/y) ?? '').length : endOf(statement);
}

/** The lines from `start` to `end`, if nothing else is on them but a comment at the end. */
export function ownLines(source: SourceFile, start: number, end: number): Splice | undefined {
  const { text } = source;
  const last = pastTrailingComment(source, end);
  const rest = matchAt(text, last, REST_OF_LINE);
  const first = lineStart(text, start);
  const isAlone = rest !== undefined && /^[ \t]*;?$/.test(text.slice(first, start));
  return isAlone ? { start: first, end: last + rest.length } : undefined;
}

function withinLine(text: string, start: number, end: number): Splice {
  if (matchAt(text, end, REST_OF_LINE) !== undefined) return { start: text.slice(0, start).trimEnd().length, end };
  return { start, end: end + (matchAt(text, end, /[ \t]*/y) ?? '').length };
}

/**
 * A comment may describe a whole paragraph. It belongs to `statement` if that ends the paragraph, or is all it
 * mentions.
 */
function isAbout(comment: string, statement: t.Node, nextLine: string): boolean {
  if (/^\s*($|[}]|\/[/*])/.test(nextLine)) return true;
  const words = (text: string): string[] => text.toLowerCase().split(/[^\w$]+/);
  const [said, next] = [words(comment), words(nextLine)];
  return descendantsOf(statement).some((node) => {
    const name = node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value : '';
    const word = name.toLowerCase();
    return name !== '' && !COMMON_WORD.test(name) && said.includes(word) && !next.includes(word);
  });
}

/** After lines are removed, keeps one gap between paragraphs and adds none at either end of a block. */
function withoutExtraGaps(text: string, lines: readonly Splice[]): Splice[] {
  const runs: Splice[] = [];
  for (const { start, end } of lines) {
    const last = runs.at(-1);
    if (last && text.slice(last.end, start).trim() === '') last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  return runs.map(({ start, end }) => {
    const before = text.slice(0, start).trimEnd();
    const above = before === '' ? 0 : text.indexOf('\n', before.length) + 1;
    const below = end + (matchAt(text, end, BLANK_LINES) ?? '').length;
    const [opens, closes] = [/(^|\{)$/.test(before.slice(-1)), matchAt(text, below, /\s*(\}|$)/y) !== undefined];
    if (closes) return { start: above, end };
    if (opens || above < start) return { start, end: below };
    if (end < below) return { start, end };
    const between = lines.find((each) => start < each.end && each.end < end && matchAt(text, each.end, BLANK_LINES));
    return { start, end, insert: between && matchAt(text, between.end, BLANK_LINES) };
  });
}

function closedUp(source: SourceFile, block: t.Node | undefined, splices: readonly Splice[]): Splice[] {
  if (block?.type !== 'BlockStatement') return [];
  const [start, end] = [startOf(block) + 1, endOf(block) - 1];
  const inside = splices.filter((each) => start <= each.start && each.end <= end);
  const left = applySplices(source.text.slice(0, end), inside).slice(start);
  return left.trim() === '' ? [{ start, end }] : [];
}

export function statementSplices(source: SourceFile, statements: readonly t.Node[]): Splice[] {
  const { text } = source;
  const inLine: Splice[] = [];
  const lines: Splice[] = [];
  /** For the first line of each removed statement, the line that takes its place. */
  const successors = new Map<number, string>();
  for (const statement of statements.toSorted((one, other) => startOf(other) - startOf(one))) {
    const [start, end] = [startOf(statement), endOfStatement(text, statement)];
    const own = ownLines(source, start, end);
    if (!own) {
      inLine.push(withinLine(text, start, end));
      continue;
    }
    const nextLine = successors.get(own.end) ?? matchAt(text, own.end, /.*/y) ?? '';
    successors.set(own.start, nextLine);
    const top = startWithComments(source, own.start, (comment) => isAbout(comment, statement, nextLine));
    lines.unshift({ start: top, end: own.end });
  }
  const splices = [...inLine, ...withoutExtraGaps(text, lines)];
  const blocks = new Set(statements.map((statement) => source.parentOf(statement)));
  return [...splices, ...[...blocks].flatMap((block) => closedUp(source, block, splices))];
}
