import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { InputError, type Command } from '../project/command.ts';
import { renderAnnotations } from '../reporter/formats/annotations.ts';
import { renderMarkdown } from '../reporter/formats/markdown.ts';
import { renderSarif } from '../reporter/formats/sarif.ts';
import { renderText } from '../reporter/formats/text.ts';
import { jobSummarySize, pathsInRepository } from '../reporter/github.ts';
import { mergeReports } from '../reporter/report/merge.ts';
import type { Report } from '../reporter/report/report.ts';
import { renderJson } from '../reporter/terminal/inert.ts';
import { styleFor } from '../reporter/terminal/style.ts';
import { readReports } from './read-reports.ts';

/** The CLI runs from `dist`, beside `docs`. */
const pageOf = (rule: string): string => fs.readFileSync(new URL(`../docs/rules/${rule}.md`, import.meta.url), 'utf8');

const FORMATS = new Map<string, (report: Report) => string>([
  ['text', (report) => renderText(report, styleFor(process.stdout, process.cwd()))],
  ['markdown', (report) => renderMarkdown(report, jobSummarySize())],
  ['json', renderJson],
  ['sarif', (report) => renderSarif(report, pathsInRepository(process.cwd()), pageOf)],
  ['github', (report) => renderAnnotations(report, pathsInRepository(process.cwd()))],
]);

export const hasFailed = ({ findings, failures, totals }: Report): boolean =>
  failures.length > 0 || totals.files.failed > 0 || findings.some(({ severity }) => severity === 'error');

export const report: Command = {
  summary: 'Merge the JSON reports of shards, and print the result',
  help: `Usage: strict-doubles report FILE... [--format FORMAT]

Merges JSON reports into the report that one run would have produced, and prints it to standard output.

Formats:
  text      As the reporter prints it (the default)
  markdown  For a job summary or a comment
  json      The merged JSON report
  sarif     SARIF 2.1.0, for code scanning
  github    Annotations for GitHub Actions`,

  run(args) {
    const options = { format: { type: 'string', default: 'text' } } as const;
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const render = FORMATS.get(values.format);
    if (!render) {
      throw new InputError(`there is no format "${values.format}". The formats are ${[...FORMATS.keys()].join(', ')}.`);
    }
    if (positionals.length === 0) throw new InputError('report needs at least one JSON report file.');
    const merged = mergeReports(readReports(positionals));
    process.stdout.write(render(merged));
    return hasFailed(merged) ? 1 : 0;
  },
};
