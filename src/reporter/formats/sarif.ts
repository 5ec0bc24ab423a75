import manifest from '../../../package.json' with { type: 'json' };
import { CATALOG, type RuleName } from '../../config/catalog.ts';
import { hash } from '../../config/hash.ts';
import { groupBy } from '../report/counts.ts';
import type { Report, ReportedFinding } from '../report/report.ts';
import { renderJson } from '../terminal/inert.ts';
import { PLAIN } from '../terminal/style.ts';
import { failureSections, isFinding, warningSections } from './sections.ts';
import { relatedLines } from './statements.ts';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** The text of a rule's page. */
type PageOf = (rule: string) => string;

/** GitHub's limit on a description. */
const LONGEST_DESCRIPTION = 1024;

function describeRule(id: string, pageOf: PageOf): object {
  if (!Object.hasOwn(CATALOG, id)) {
    const unknown = { text: 'A rule of a later version of strict-doubles.' };
    return { id, shortDescription: unknown, fullDescription: unknown, help: unknown };
  }
  const { summary, category } = CATALOG[id as RuleName];
  // Relative links to other pages of the package do not resolve on a code host.
  const page = pageOf(id).replace(/\[([^\]]+)\]\([\w./#-]+\)/g, '$1');
  const [, introduction = ''] = page.split(/\r?\n\r?\n/);
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} ${introduction}`.replace(/\s+/g, ' ').trim().slice(0, LONGEST_DESCRIPTION) },
    help: { text: page, markdown: page },
    properties: { tags: [category] },
  };
}

/** In a SARIF message, `[text](target)` is a link and `{0}` is a placeholder. */
const escapeMessage = (text: string): string => text.replaceAll('](', '\\](').replace(/[{}]/g, '$&$&');

/** To the end of the line. The end column is that of the first character after the region. */
function regionOf({ line, column, source = '' }: ReportedFinding): object {
  const endColumn = Math.max(source.trimEnd().length, column) + 1;
  return { startLine: line, startColumn: column, endLine: line, endColumn };
}

type FindingEntry = [ReportedFinding, ...ReportedFinding[]];

/** A fingerprint has no line number, so an alert survives a move. Equal lines are numbered from the top of the file. */
function fingerprintsOf(entries: readonly FindingEntry[]): Map<FindingEntry, string> {
  const keyOf = ([{ rule, file, double, source = '', test }, ...others]: FindingEntry): string =>
    hash(JSON.stringify([rule, file, double, source.replace(/\s+/g, ''), others.length === 0 ? test : null]));
  const inLineOrder = entries.toSorted(([a], [b]) => a.line - b.line || a.column - b.column);
  return new Map(
    groupBy(inLineOrder, keyOf).flatMap((same) => same.map((entry, index) => [entry, `${keyOf(entry)}:${index + 1}`])),
  );
}

const toUri = (file: string): string => file.split('/').map(encodeURIComponent).join('/');

/** SARIF 2.1.0, with one result for each line that has a finding. Ordinary failures are not results of an analysis. */
export function renderSarif(report: Report, inRepository: (file: string) => string, pageOf: PageOf): string {
  const entries = [...failureSections(report), ...warningSections(report)]
    .flatMap((section) => section.entries)
    .filter((entry): entry is FindingEntry => isFinding(entry[0]));
  const ruleIds = [...new Set(entries.map(([{ rule }]) => rule))].sort();
  const fingerprints = fingerprintsOf(entries);
  const results = entries.map((entry) => {
    const [{ rule, severity, message, detail, remedy, file }] = entry;
    const artifactLocation = { uri: toUri(inRepository(file)), uriBaseId: '%SRCROOT%' };
    return {
      ruleId: rule,
      ruleIndex: ruleIds.indexOf(rule),
      level: severity === 'warn' ? 'warning' : 'error',
      message: {
        text: escapeMessage(
          [message, relatedLines(entry[0], PLAIN).join('\n'), detail, remedy].filter(Boolean).join('\n\n'),
        ),
      },
      locations: [{ physicalLocation: { artifactLocation, region: regionOf(entry[0]) } }],
      // The only key that GitHub reads.
      partialFingerprints: { primaryLocationLineHash: fingerprints.get(entry) },
      occurrenceCount: entry.length,
    };
  });
  const driver = {
    name: manifest.name,
    semanticVersion: manifest.version,
    rules: ruleIds.map((id) => describeRule(id, pageOf)),
  };
  return renderJson({
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }],
  });
}
