// The end of a long report, which is all of it that stays on the screen.
import { CATALOG, type RuleName } from '../../config/catalog.ts';
import { counted } from '../../values/words.ts';
import { groupBy } from '../report/counts.ts';
import { compareText } from '../report/lists.ts';
import type { Report, ReportedFinding } from '../report/report.ts';
import type { Style } from '../terminal/style.ts';
import { indent, prose, spaced } from './layout.ts';
import { formatOrigin } from './words.ts';

/** A report is long with more lines of text than this, and findings on more lines of source than the next. */
const LONG_TEXT = 100;
const MANY_PLACES = 10;
const MOST_TESTS = 10;
const MOST_FILES = 5;

type Findings = readonly ReportedFinding[];

function listed(title: string, rows: readonly string[], most: number, noun: string, style: Style): string[] {
  if (rows.length === 0) return [];
  const rest = rows.length > most ? [style.colors.dim(`and ${counted(rows.length - most, `more ${noun}`)}`)] : [];
  return [...prose(title, style.width), ...indent([...rows.slice(0, most), ...rest])];
}

function brokenTestLines(findings: Findings, style: Style): string[] {
  // A shared line belongs to no single test, so its place stands for the tests that run it.
  const rows = findings
    .filter(({ sign }) => sign)
    .map((it) =>
      it.test === null ? `${style.path(it.file)}:${it.line}, a line that tests share` : formatOrigin(it, style),
    );
  const title = 'Read these tests first. They may not reach the code that they were written for:';
  return listed(title, [...new Set(rows)], MOST_TESTS, 'test', style);
}

function fileLines(findings: Findings, style: Style): string[] {
  const byFile = groupBy(findings, ({ file }) => file).sort(
    (a, b) => b.length - a.length || compareText(a[0].file, b[0].file),
  );
  const width = String(byFile[0]?.length).length;
  const rows = byFile.map((same) => `${String(same.length).padStart(width)}  ${style.path(same[0].file)}`);
  return listed('The files with most findings:', rows, MOST_FILES, 'file', style);
}

function commandLines(findings: Findings, style: Style): string[] {
  const offer = (advice: string, command: string): string[] => [
    ...prose(advice, style.width),
    ...indent([style.colors.bold(`npx strict-doubles ${command}`)]),
  ];
  // The baseline does not hold the audit's findings. A later version's report may have rules that we do not know.
  const isOfAudit = ({ rule }: ReportedFinding): boolean => CATALOG[rule as RuleName]?.preset === 'audit';
  if (!findings.every(isOfAudit))
    return offer('To record the rest, so that only new findings are reported:', 'baseline');
  return findings.some(({ rule }) => rule === 'unread-data')
    ? offer('To delete the unread fields:', 'fix --minimal')
    : [];
}

/** Empty unless the report, whose text has `length` lines so far, is long. */
export function whereToStartLines({ findings }: Report, length: number, style: Style): string[] {
  const places = new Set(findings.map(({ file, line }) => `${file}:${line}`));
  if (length <= LONG_TEXT || places.size <= MANY_PLACES) return [];
  const { bold, underline } = style.colors;
  const inner = { ...style, width: style.width - 2 };
  const steps = [brokenTestLines, fileLines, commandLines].map((linesOf) => indent(linesOf(findings, inner)));
  return spaced([[bold(underline('Where to start'))], ...steps]);
}
