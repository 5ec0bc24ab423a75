import type { Report } from '../report/report.ts';
import { shorten } from '../report/shorten.ts';
import { inertLines, withoutCommands } from '../terminal/inert.ts';
import { PLAIN } from '../terminal/style.ts';
import { groupLines } from './group.ts';
import { groupsOf, type Group } from './grouping.ts';
import { noticesOf } from './notices.ts';
import { recurringNameLines } from './recurring-names.ts';
import { failureSections, warningSections } from './sections.ts';
import { findingRows, runRows } from './summary.ts';

/** GitHub drops a step summary over 1 MiB. The margin is for other tools that write to the same step. */
const LARGEST_SUMMARY = 900_000;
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

/** A group too long for one block is split, so that only an entry that is too long by itself is cut. */
function blocksOf(group: Group): { block: string; entries: number }[] {
  const text = groupLines(group, PLAIN).join('\n');
  if (text.length <= LONGEST_ENTRY || group.length === 1) {
    return [{ block: fenced(shorten(text, LONGEST_ENTRY)), entries: group.length }];
  }
  const half = Math.ceil(group.length / 2);
  return [group.slice(0, half), group.slice(half)].flatMap(groupsOf).flatMap(blocksOf);
}

export function renderMarkdown(report: Report): string {
  const notices = noticesOf(report).map((notice) => fenced(inertLines(shorten(notice, LONGEST_ENTRY)).join('\n')));
  const names = recurringNameLines(report, PLAIN).join('\n');
  const blocks = ['## strict-doubles', totalsTable(report), ...notices, ...(names ? [fenced(names)] : [])];
  let room = LARGEST_SUMMARY - Buffer.byteLength(blocks.join(''));
  let leftOut = 0;
  for (const { title, entries } of [...failureSections(report), ...warningSections(report)]) {
    blocks.push(`### ${escapeMarkup(inertLines(title).join(' '))} (${entries.length})`);
    for (const { block, entries: count } of groupsOf(entries).flatMap(blocksOf)) {
      room -= Buffer.byteLength(block) + 2;
      if (room >= 0) blocks.push(block);
      else leftOut += count;
    }
  }
  if (leftOut > 0) blocks.push(`${leftOut} more did not fit here. The log and the JSON report have them.`);
  return withoutCommands(`${blocks.join('\n\n')}\n`);
}
