// Offers the `lenient` pattern for a name that has findings on many lines.
import { ANONYMOUS } from '../../findings/finding.ts';
import { counted } from '../../values/words.ts';
import { groupBy } from '../report/counts.ts';
import { compareText } from '../report/lists.ts';
import type { Report, ReportedFinding } from '../report/report.ts';
import { inertLine } from '../terminal/inert.ts';
import type { Style } from '../terminal/style.ts';
import { indent, prose } from './layout.ts';

const FEWEST_LINES = 3;
const MOST_PATTERNS = 5;
/** Global objects. Their members are unrelated, so no pattern is offered for all of them. */
const NO_COLLABORATOR = /^(global|globalThis|window|this)$/;

interface Offer {
  pattern: string;
  lines: number;
  files: number;
}

const nameOf = ({ double }: ReportedFinding): string => double ?? '';

const kindOf = ({ rule, scope, severity }: ReportedFinding): string => `${rule} ${scope} ${severity}`;

function objectOf(finding: ReportedFinding): string {
  const object = nameOf(finding).replace(/\.[\w$]+$/, '');
  return NO_COLLABORATOR.test(object) ? nameOf(finding) : object;
}

/** Other names can contain the special characters of a glob. */
const PLAIN_NAME = /^[\w$.]+$/;

const matches = (pattern: string, name: string): boolean =>
  pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;

function offerFor(
  pattern: string,
  findings: readonly ReportedFinding[],
  all: readonly ReportedFinding[],
): Offer | undefined {
  const lines = new Set(findings.map(({ file, line }) => `${file}:${line}`)).size;
  if (lines < FEWEST_LINES) return undefined;
  // A pattern silences every rule, so it is offered only if all the findings that it would hide are of one kind.
  const hidden = all.filter((finding) => matches(pattern, nameOf(finding)));
  if (hidden.some(({ sign }) => sign) || new Set(hidden.map(kindOf)).size > 1) return undefined;
  const names = [...new Set(findings.map(nameOf))];
  const files = [...new Set(findings.map(({ file }) => file))];
  // A pattern that matches a folder excuses all that is in it.
  const exact =
    names.every((name) => PLAIN_NAME.test(name) && matches(pattern, name)) &&
    !files.some((file) => matches(pattern, file.split('/')[0] ?? ''));
  return exact ? { pattern, lines, files: files.length } : undefined;
}

function offersFor({ findings }: Report): Offer[] {
  const named = findings.filter(({ double }) => double && double !== ANONYMOUS);
  const offers = groupBy(named, objectOf).flatMap((members) => {
    const byName = groupBy(members, nameOf);
    const whole = byName.length > 1 ? offerFor(`${objectOf(members[0])}.*`, members, named) : undefined;
    return whole ?? byName.flatMap((same) => offerFor(nameOf(same[0]), same, named) ?? []);
  });
  return offers.sort((a, b) => b.lines - a.lines || compareText(a.pattern, b.pattern)).slice(0, MOST_PATTERNS);
}

export function recurringNameLines(report: Report, style: Style): string[] {
  const rows = offersFor(report).map((offer) => ({ ...offer, quoted: inertLine(JSON.stringify(offer.pattern)) }));
  if (rows.length === 0) return [];
  const width = Math.max(...rows.map(({ quoted }) => quoted.length));
  const advice = 'If a name that recurs needs no checks, add its pattern to "lenient" in strict-doubles.config.json:';
  return [
    ...prose(advice, style.width),
    ...indent(
      rows.map(({ quoted, lines, files }) => `${quoted.padEnd(width)}  ${lines} lines in ${counted(files, 'file')}`),
    ),
  ];
}
