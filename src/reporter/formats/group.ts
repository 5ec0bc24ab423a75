import { groupBy } from '../report/counts.ts';
import type { Style } from '../terminal/style.ts';
import { adviceLines, detailOf, entryLines, headLine, listTests, messageOf, originOf } from './entry.ts';
import { commonRemedy, type Group } from './grouping.ts';
import { briefExcerpt, indent, spaced } from './layout.ts';
import { isFinding, type ReportEntry } from './sections.ts';
import { formatOrigin } from './words.ts';

function memberLines([item]: ReportEntry, style: Style): string[] {
  return [...messageOf(item, style), ...indent(briefExcerpt(item, style, style.width - 2)), ...detailOf(item, style)];
}

/** Splits a group by the tests that ran its lines. */
function byTests(group: Group, style: Style): Group[] {
  const inLineOrder = group.toSorted(([a], [b]) => (a.line ?? 0) - (b.line ?? 0));
  return groupBy(inLineOrder, (entry) =>
    JSON.stringify(entry.map((item) => (item.test === null ? null : formatOrigin(item, style)))),
  );
}

/** The subheading that names an entry's tests. The heading above it already names the file. */
function subheadOf(entry: ReportEntry, file: string, style: Style): string[] {
  const { dim } = style.colors;
  if (entry.every(({ test }) => test === null)) return [dim('· shared lines')];
  const tests = listTests(entry, style).map((line) => line.replace(`· ${file} › `, '· '));
  return entry.length > 1 ? [dim(`· ${originOf(entry, style)}:`), ...indent(tests)] : tests;
}

/** A heading, then each line under its test, then one remedy. */
export function groupLines(group: Group, style: Style): string[] {
  const [entry] = group;
  const [first] = entry;
  if (group.length === 1 || !isFinding(first)) return entryLines(entry, style);

  const file = style.path(first.file);
  const parts = byTests(group, style);
  const oneOrigin = parts.length === 1 && (entry.length === 1 || first.test === null);
  const inner = { ...style, width: style.width - (oneOrigin ? 2 : 4) };
  const blocks = parts.map((part) => {
    const members = part.flatMap((member) => memberLines(member, inner));
    return indent(oneOrigin ? members : [...subheadOf(part[0], file, style), ...indent(members)]);
  });
  const remedy = commonRemedy(group.map(([item]) => item).filter(isFinding));
  return spaced([
    [`${headLine(first, oneOrigin ? originOf(entry, style) : file, style)} (${group.length} lines)`],
    ...blocks,
    adviceLines({ ...first, remedy }, style),
  ]);
}
