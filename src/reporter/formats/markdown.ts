import { shorten } from '../../values/words.ts';
import type { Report } from '../report/report.ts';
import { inertLines, withoutCommands } from '../terminal/inert.ts';
import { PLAIN } from '../terminal/style.ts';
import { groupLines } from './group.ts';
import { groupsOf, type Group } from './grouping.ts';
import { noticesOf } from './notices.ts';
import { recurringNameLines } from './recurring-names.ts';
import { failureSections, failuresFirst, warningSections } from './sections.ts';
import { findingRows, runRows } from './summary.ts';

/** GitHub drops a step summary over 1 MiB. */
const LARGEST_SUMMARY = 2 ** 20;
const LONGEST_ENTRY = 50_000;

/** For headings and cells, which contain only our own text and rule names. */
const escapeMarkup = (text: string): string => text.replace(/[^\w\s,.:-]|_/gu, (sign) => `&#${sign.codePointAt(0)};`);

/** Text from tests always goes in a code fence too long for it to close. */
function fenced(text: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}text\n${text}\n${fence}`;
}

function totalsTable(report: Report): string {
  const rows = [...findingRows(report, PLAIN), ...runRows(report, PLAIN)];
  const cells = rows.map(([label, text]) => `| ${label.replace(/^ +/, '&emsp;')} | ${escapeMarkup(text)} |`);
  return ['| | Count |', '| --- | --- |', ...cells].join('\n');
}

interface Block {
  text: string;
  group: Group;
}

/** A group too long for one block is split, so that only an entry that is too long by itself is cut. */
function blocksOf(group: Group): Block[] {
  const text = groupLines(group, PLAIN).join('\n');
  if (text.length <= LONGEST_ENTRY || group.length === 1)
    return [{ text: fenced(shorten(text, LONGEST_ENTRY)), group }];
  const half = Math.ceil(group.length / 2);
  return [group.slice(0, half), group.slice(half)].flatMap(groupsOf).flatMap(blocksOf);
}

const join = (parts: readonly string[]): string => withoutCommands(`${parts.join('\n\n')}\n`);
const sizeOf = (parts: readonly string[]): number => Buffer.byteLength(join(parts)) + 1;

function blocksThatFit(blocks: readonly Block[], room: number): Set<Block> {
  const fitting = new Set<Block>();
  for (const block of blocks.toSorted((a, b) => failuresFirst(a.group[0], b.group[0]))) {
    const size = sizeOf([block.text]);
    if (size > room) continue;
    room -= size;
    fitting.add(block);
  }
  return fitting;
}

const leftOutNotice = (count: number): string[] =>
  count > 0 ? [`${count} more did not fit here. The log and the JSON report have them.`] : [];

/** `used` is the size in bytes of what the step's summary already holds. Empty if not even the totals fit. */
export function renderMarkdown(report: Report, used = 0): string {
  const notices = noticesOf(report).map((notice) => inertLines(shorten(notice, LONGEST_ENTRY)));
  const remarks = [...notices, recurringNameLines(report, PLAIN)].filter((lines) => lines.length > 0);
  const head = ['## strict-doubles', totalsTable(report), ...remarks.map((lines) => fenced(lines.join('\n')))];
  const sections = [...failureSections(report), ...warningSections(report)].map(({ title, entries }) => ({
    heading: `### ${escapeMarkup(inertLines(title).join(' '))} (${entries.length})`,
    blocks: groupsOf(entries).flatMap(blocksOf),
  }));
  const headings = sections.map(({ heading }) => heading);
  const free = LARGEST_SUMMARY - used - sizeOf([...head, ...headings, ...leftOutNotice(Number.MAX_SAFE_INTEGER)]);
  if (free < 0) return '';

  const all = sections.flatMap(({ blocks }) => blocks);
  // Use half of the free space, and leave the rest for later runs in the same step.
  const shown = blocksThatFit(all, free / 2);
  const body = sections.flatMap(({ heading, blocks }) => [
    heading,
    ...blocks.filter((block) => shown.has(block)).map(({ text }) => text),
  ]);
  const leftOut = all.reduce((sum, block) => sum + (shown.has(block) ? 0 : block.group.length), 0);
  return join([...head, ...body, ...leftOutNotice(leftOut)]);
}
