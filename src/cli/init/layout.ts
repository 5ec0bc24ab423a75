// Adds items to a list or an object, matching the file's formatting.
import type * as t from '@babel/types';
import { endOf, lineStart, matchAt, startOf, type Splice } from '../../source/parsing/splice.ts';

/** Code on one line, or a key with an object of such code. */
export type Item = string | { key: string; items: Item[] };

type Literal = t.ArrayExpression | t.ObjectExpression;

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;

const childrenIn = (container: Literal): t.Node[] =>
  (container.type === 'ArrayExpression' ? container.elements : container.properties).flatMap((each) => each ?? []);

const lineEndOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');
const indentAt = (text: string, offset: number): string => matchAt(text, lineStart(text, offset), /[ \t]*/y) ?? '';
export const indentUnitOf = (text: string): string => /^(\t| +)(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
const at = (offset: number, insert: string): Splice => ({ start: offset, end: offset, insert });

const inOneLine = (item: Item): string =>
  typeof item === 'string' ? item : `${item.key}: { ${item.items.map(inOneLine).join(', ')} }`;

/** Each item on a new line. */
function inLines(text: string, items: readonly Item[], indent: string, trailing: string): string {
  const start = lineEndOf(text) + indent;
  const render = (item: Item): string =>
    typeof item === 'string'
      ? item
      : `${item.key}: {${inLines(text, item.items, indent + indentUnitOf(text), trailing)}${start}}`;
  return items.map((item) => start + render(item)).join(',') + trailing;
}

const isOnLaterLine = (text: string, node: t.Node, container: Literal): boolean =>
  lineStart(text, startOf(node)) > startOf(container);

export function append(text: string, container: Literal, items: readonly Item[], isJson: boolean): Splice[] {
  const close = endOf(container) - 1;
  // After any comment that ends the content.
  const contentEnd = text.slice(0, close).trimEnd().length;
  const last = childrenIn(container).at(-1);
  if (!last && container.type === 'ArrayExpression')
    return [at(startOf(container) + 1, items.map(inOneLine).join(', '))];
  if (!last) {
    const outer = indentAt(text, startOf(container));
    const lines = inLines(text, items, outer + indentUnitOf(text), isJson ? '' : ',');
    return [{ start: contentEnd, end: close, insert: lines + lineEndOf(text) + outer }];
  }
  const lastEnd = endOf(last) + (matchAt(text, endOf(last), /(\s*\))*/y) ?? '').length;
  if (!isOnLaterLine(text, last, container)) return [at(lastEnd, items.map((item) => `, ${inOneLine(item)}`).join(''))];
  const hasComma = text.slice(lastEnd, close).replace(COMMENT, '').includes(',');
  const lines = inLines(text, items, indentAt(text, startOf(last)), hasComma ? ',' : '');
  return [at(lastEnd, hasComma ? '' : ','), at(contentEnd, lines)];
}

export function prepend(text: string, list: t.ArrayExpression, item: string): Splice {
  const [first] = childrenIn(list);
  const open = startOf(list) + 1;
  if (!first) return at(open, item);
  if (!isOnLaterLine(text, first, list)) return at(open + (matchAt(text, open, / */y) ?? '').length, `${item}, `);
  const comment = matchAt(text, open, /[ \t]*\/\/.*/y) ?? '';
  return at(open + comment.length, inLines(text, [item], indentAt(text, startOf(first)), ','));
}
