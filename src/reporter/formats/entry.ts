import { counted } from '../../values/words.ts';
import { groupBy } from '../report/counts.ts';
import { detailWithoutCauses, nestedHeadline } from '../report/failures.ts';
import type { Frame, NestedFailure, Note, ReportedFinding } from '../report/report.ts';
import { isLibraryFrame } from '../stack.ts';
import { inertLine, inertLines } from '../terminal/inert.ts';
import { PLAIN, type Style } from '../terminal/style.ts';
import { excerpt, indent, paintDiff, prose, spaced, stackLines } from './layout.ts';
import { isFinding, isWarning, variantsOf, type ReportEntry, type ReportItem } from './sections.ts';
import { relatedLines } from './statements.ts';
import { formatOrigin, formatPlace } from './words.ts';

const LISTED_TESTS = 5;

export const labelOf = (item: ReportItem): string => (isFinding(item) ? inertLine(item.rule) : 'failed');

/**
 * Titles alone cannot count the tests: rows of `test.each` can share one, and one test can fail twice at a line, though
 * never with the same message.
 */
function countTests(entry: ReportEntry): number {
  const mostAlike = (items: ReportEntry): number =>
    items[0].test === null ? 1 : variantsOf(items).reduce((most, { length }) => Math.max(most, length), 0);
  return groupBy(entry, (item) => formatOrigin(item, PLAIN)).reduce((sum, items) => sum + mostAlike(items), 0);
}

/** Where an entry arose: its one test, or how many there are. */
export function originOf(entry: ReportEntry, style: Style): string {
  const [first] = entry;
  if (isFinding(first) && first.scope === 'common') return style.path(first.file);
  const count = countTests(entry);
  if (count === 1) return formatOrigin(first, style);
  return `in ${counted(count, entry.every(({ test }) => test === null) ? 'file' : 'test')}`;
}

export function listTests(items: ReportEntry, style: Style): string[] {
  const origins = [...new Set(items.map((item) => formatOrigin(item, style)))];
  const more = origins.length - LISTED_TESTS;
  const listed = more > 1 ? [...origins.slice(0, LISTED_TESTS), `and ${more} more`] : origins;
  return listed.map((origin) => style.colors.dim(`· ${origin}`));
}

function placed(lines: string[], note: Note, style: Style): string[] {
  const place = formatPlace(note, style);
  return place ? [...lines, `  ${style.colors.dim(`at ${place}`)}`] : lines;
}

/** The stack frames, unless the only one is the line that is already shown. */
const stackOf = (stack: readonly Frame[], excerpted: boolean, style: Style): string[] =>
  stack.length === 1 && excerpted ? [] : stackLines(stack, style);

const fieldLines = (fields: string | undefined): string[] => (fields ? inertLines(`Fields: ${fields}`) : []);

function nestedLines(nested: NestedFailure, style: Style): string[] {
  const { fields, source, stack } = nested;
  const position = stack.find((frame) => !isLibraryFrame(frame));
  return [
    ...inertLines(nestedHeadline(nested)),
    ...indent([
      ...fieldLines(fields),
      ...(position ? excerpt({ ...position, source }, style, style.width - 4) : []),
      ...stackOf(stack, position !== undefined, style),
    ]),
  ];
}

export function detailOf(item: ReportItem, style: Style): string[] {
  const related = isFinding(item) ? relatedLines(item, style) : [];
  const detail = detailWithoutCauses(item);
  return indent([...related, ...(detail ? paintDiff(detail, style) : [])]);
}

export const adviceLines = ({ remedy, docs }: ReportedFinding, style: Style): string[] => [
  ...(remedy ? prose(remedy, style.width) : []),
  ...(docs ? [style.colors.dim(`Docs: ${inertLine(docs)}`)] : []),
];

/** Equal failures can have different notes, such as the test that was running. */
function notesOf(variant: ReportEntry): Note[] {
  const notes = variant.flatMap((item) => (isFinding(item) ? [] : (item.notes ?? [])));
  return groupBy(notes, (note) => JSON.stringify(note)).map(([note]) => note);
}

/** The details, calls, hints and stack that are printed below the source excerpt. */
function evidenceOf(variant: ReportEntry, style: Style): string[][] {
  const [item] = variant;
  const detail = detailOf(item, style);
  if (isFinding(item)) return [detail, adviceLines(item, style)];
  const calls = item.calls.flatMap((call) => placed(inertLines(call.message), call, style));
  const hints = item.hints.flatMap((hint) => {
    const lines = prose(`Hint: ${hint.message}`, style.width).map((line) => style.colors.yellow(line));
    return placed(lines, hint, style);
  });
  const notes = notesOf(variant).flatMap((note) => placed(prose(note.message, style.width), note, style));
  const nested = (item.nested ?? []).map((each) => nestedLines(each, style));
  const blocks = [fieldLines(item.fields), calls, stackOf(item.stack, item.file !== null, style), ...nested];
  return [detail, ...blocks.map((block) => indent(block)), notes, hints];
}

export function messageOf({ message }: ReportItem, style: Style): string[] {
  return message.includes('\n') ? paintDiff(message, style) : prose(message, style.width);
}

/** All of an entry below its title. */
function entryBody(entry: ReportEntry, style: Style): string[] {
  const [first] = entry;
  const source = indent(excerpt(first, style, style.width - 2));
  const variants = variantsOf(entry);
  const several = entry.length > 1;
  if (variants.length === 1) {
    return spaced([
      messageOf(first, style),
      source,
      ...evidenceOf(entry, style),
      several ? listTests(entry, style) : [],
    ]);
  }
  const inner = { ...style, width: style.width - 2 };
  const blocks = variants.map((variant) => [
    ...listTests(variant, style),
    ...indent(spaced([messageOf(variant[0], inner), ...evidenceOf(variant, inner)])),
  ]);
  return ['', ...spaced([source, ...blocks])];
}

export function headLine(item: ReportItem, origin: string, style: Style): string {
  const { bold, red, yellow } = style.colors;
  const paint = isWarning(item) ? yellow : red;
  return `${bold(paint(labelOf(item)))}  ${bold(origin)}`;
}

export const entryLines = (entry: ReportEntry, style: Style): string[] => [
  headLine(entry[0], originOf(entry, style), style),
  ...entryBody(entry, style),
];
