import type { Frame, Problem } from '../report/report.ts';
import { inertLine, inertLines } from '../terminal/inert.ts';
import type { Style } from '../terminal/style.ts';
import { formatPlace } from './words.ts';

export const indent = (lines: readonly string[], by = '  '): string[] => lines.map((line) => line && by + line);

/** The blocks that have lines, with an empty line between them. */
export const spaced = (blocks: readonly (readonly string[])[]): string[] =>
  blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));

/** Breaks a sentence at its spaces. A word is never broken, so a path stays clickable. */
function wrap(sentence: string, width: number): string[] {
  if (sentence.length <= width) return [sentence];
  const lines: string[] = [];
  let line: string | undefined;
  for (const word of sentence.split(' ')) {
    if (line === undefined) line = word;
    else if (line.length + 1 + word.length <= width) line += ` ${word}`;
    else {
      lines.push(line);
      line = word;
    }
  }
  return [...lines, line ?? ''];
}

/** Wraps single-line text. Multi-line text keeps its own layout. */
export function prose(text: string, width: number): string[] {
  const lines = inertLines(text);
  return lines.length === 1 ? lines.flatMap((line) => wrap(line, width)) : lines;
}

/** Values as they are, with the two sides of a diff in their colours. */
export function paintDiff(text: string, { colors }: Style): string[] {
  const lines = inertLines(text);
  if (!lines.some((line) => /^\s*- (Expected|Snapshot)/.test(line))) return lines;
  return lines.map((line) => {
    if (line.startsWith('- ')) return colors.green(line);
    return line.startsWith('+ ') ? colors.red(line) : line;
  });
}

export const stackLines = (stack: readonly Frame[], style: Style): string[] =>
  stack.map(({ name, ...position }) => {
    const place = formatPlace(position, style);
    return style.colors.dim(name ? `at ${inertLine(name)} (${place})` : `at ${place}`);
  });

type Excerpted = Pick<Problem, 'file' | 'line' | 'column' | 'source'>;

const LEAST_SOURCE_WIDTH = 16;

const visible = (source: string): string => inertLine(source.replaceAll('\t', '  '));
const cut = (text: string, room: number): string => (text.length > room ? `${text.slice(0, room - 1)}…` : text);

/** The place and its source on one line, for a list of many. */
export function briefExcerpt(problem: Excerpted, style: Style, width: number): string[] {
  const place = formatPlace(problem, style);
  const source = cut(visible(problem.source ?? '').trim(), Math.max(width - place.length - 2, LEAST_SOURCE_WIDTH));
  return [style.colors.cyan(place) + (source && `  ${style.colors.dim(source)}`)];
}

/** The place, its line of source, and a caret under the column. A line too long for `width` is cut around the caret. */
export function excerpt(problem: Excerpted, style: Style, width: number): string[] {
  const { cyan, dim, red } = style.colors;
  if (problem.file === null) return [];
  const place = cyan(formatPlace(problem, style));
  if (problem.source === undefined) return [place];

  const gutter = `> ${problem.line} | `;
  const room = Math.max(width - gutter.length, LEAST_SOURCE_WIDTH);
  let text = visible(problem.source).trimEnd();
  let caret = visible(problem.source.slice(0, (problem.column ?? 1) - 1)).length;
  const start = Math.min(caret - Math.floor(room / 2), text.length - room);
  if (start > 0) [text, caret] = [`…${text.slice(start + 1)}`, caret - start];
  return [place, dim(gutter) + cut(text, room), dim('| '.padStart(gutter.length)) + ' '.repeat(caret) + red('^')];
}
