// Which comments belong to a piece of code, and are removed with it.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { endOf, lineStart, matchAt, startOf } from '../../source/parsing/splice.ts';

/** Directives that would apply to the following line if left behind. */
const FOR_NEXT_LINE =
  /disable-next-line|@ts-(expect-error|ignore)|(prettier|biome)-ignore\s|(istanbul|c8|v8) ignore next/;
/** A reminder, a directive for more than one line, or commented-out code. */
const STANDALONE = /\b(TODO|FIXME|HACK|XXX)\b|(es|ox)lint-(disable|enable)(?!-)|@(jest|vitest)-|[;{]\s*$/;

/** A comment that is about more than the code below it, or that has no code below it. */
export function standsAlone({ text }: SourceFile, comment: t.Comment): boolean {
  const hasOwnLine = text.slice(lineStart(text, startOf(comment)), startOf(comment)).trim() === '';
  const endsParagraph = matchAt(text, endOf(comment), /[ \t]*\r?\n[ \t]*[\r\n}]/y) !== undefined;
  return STANDALONE.test(comment.value) || (hasOwnLine && endsParagraph);
}

/** The end of the removable comment that follows `offset` on its line, or `offset` if there is none. */
export function pastTrailingComment(source: SourceFile, offset: number): number {
  const start = offset + (matchAt(source.text, offset, /[ \t]*/y) ?? '').length;
  const comment = source.comments.find((each) => startOf(each) === start);
  const endsLine = comment && matchAt(source.text, endOf(comment), /[ \t]*(\r?\n|$)/y) !== undefined;
  return endsLine && !STANDALONE.test(comment.value) ? endOf(comment) : offset;
}

/** The comments on the lines directly above the line that starts at `offset`, from the nearest up. */
function commentsAbove(source: SourceFile, offset: number): t.Comment[] {
  const { text } = source;
  const comment = source.comments.findLast((each) => endOf(each) < offset);
  if (!comment || !/^[ \t]*\r?\n$/.test(text.slice(endOf(comment), offset))) return [];
  const start = lineStart(text, startOf(comment));
  return text.slice(start, startOf(comment)).trim() === '' ? [comment, ...commentsAbove(source, start)] : [];
}

/** The start of the statement whose line begins at `offset`, extended to the comments above that belong only to it. */
export function startWithComments(source: SourceFile, offset: number, isAbout: (comment: string) => boolean): number {
  const above = commentsAbove(source, offset);
  const isFileHeading = offset <= startOf(source.program?.body[0] ?? {});
  const removesAll =
    !isFileHeading &&
    !above.some(({ value }) => STANDALONE.test(value)) &&
    isAbout(above.map(({ value }) => value).join(' '));
  const firstKept = removesAll ? -1 : above.findIndex(({ value }) => !FOR_NEXT_LINE.test(value));
  const top = (firstKept < 0 ? above : above.slice(0, firstKept)).at(-1);
  return top ? lineStart(source.text, startOf(top)) : offset;
}
