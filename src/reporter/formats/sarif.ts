import manifest from '../../../package.json' with { type: 'json' };
import { CATALOG, type RuleName } from '../../config/catalog.ts';
import type { Report, ReportedFinding } from '../report/report.ts';
import { renderJson } from './json.ts';
import { failureSections, isFinding, warningSections } from './sections.ts';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** The text of a rule's page. */
type PageOf = (rule: string) => string;

function describeRule(id: string, pageOf: PageOf): object {
  if (!Object.hasOwn(CATALOG, id)) return { id };
  const { summary, category } = CATALOG[id as RuleName];
  // Relative links to other pages of the package do not resolve on a code host.
  const page = pageOf(id).replace(/\[([^\]]+)\]\([\w./#-]+\)/g, '$1');
  return {
    id,
    shortDescription: { text: summary },
    help: { text: page, markdown: page },
    properties: { tags: [category] },
  };
}

/** In a SARIF message, `[text](target)` is a link. */
const withoutLinks = (text: string): string => text.replaceAll('](', '\\](');

const toUri = (file: string): string => file.split('/').map(encodeURIComponent).join('/');

/** SARIF 2.1.0, with one result for each line that has a finding. Ordinary failures are not results of an analysis. */
export function renderSarif(report: Report, inRepository: (file: string) => string, pageOf: PageOf): string {
  const entries = [...failureSections(report), ...warningSections(report)]
    .flatMap((section) => section.entries)
    .filter((entry): entry is [ReportedFinding, ...ReportedFinding[]] => isFinding(entry[0]));
  const ruleIds = [...new Set(entries.map(([{ rule }]) => rule))].sort();
  const results = entries.map((entry) => {
    const [{ rule, severity, message, detail, remedy, file, line, column }] = entry;
    const artifactLocation = { uri: toUri(inRepository(file)), uriBaseId: '%SRCROOT%' };
    return {
      ruleId: rule,
      ruleIndex: ruleIds.indexOf(rule),
      level: severity === 'warn' ? 'warning' : 'error',
      message: { text: withoutLinks([message, detail, remedy].filter(Boolean).join('\n\n')) },
      locations: [{ physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column } } }],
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
