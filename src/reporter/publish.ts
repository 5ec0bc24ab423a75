import fs from 'node:fs';
import path from 'node:path';
import { renderAnnotations } from './formats/annotations.ts';
import { renderMarkdown } from './formats/markdown.ts';
import { renderText, type TextOptions } from './formats/text.ts';
import { jobSummarySize, pathsInRepository } from './github.ts';
import type { ReporterOptions } from './options.ts';
import type { Report } from './report/report.ts';
import { inertLine, renderJson } from './terminal/inert.ts';
import { styleFor, type Stream } from './terminal/style.ts';

export interface Destination {
  root: string;
  stream: Stream;
  options: ReporterOptions;
}

function tryToWrite(what: string, file: string, stream: Stream, write: (file: string) => void): boolean {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    write(file);
    return true;
  } catch (error) {
    stream.write(`${inertLine(`strict-doubles could not write ${what} to ${file}: ${(error as Error).message}`)}\n`);
    return false;
  }
}

/** Writes a report to all its destinations. Returns false if a requested JSON report could not be written. */
export function publish(report: Report, { root, stream, options }: Destination, text: TextOptions): boolean {
  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY } = process.env;
  const onGitHub = GITHUB_ACTIONS === 'true';
  const annotations =
    onGitHub && options.annotations !== false ? renderAnnotations(report, pathsInRepository(root)) : '';
  stream.write(`\n${renderText(report, styleFor(stream, root), text)}${annotations}`);
  if (onGitHub && GITHUB_STEP_SUMMARY && options.jobSummary !== false) {
    const append = (file: string): void => fs.appendFileSync(file, `\n${renderMarkdown(report, jobSummarySize())}`);
    tryToWrite('the job summary', GITHUB_STEP_SUMMARY, stream, append);
  }
  if (!options.json) return true;
  const write = (file: string): void => fs.writeFileSync(file, renderJson(report));
  return tryToWrite('the JSON report', path.resolve(root, options.json), stream, write);
}

/** An error that only the whole run could find has failed no test, so the reporter has to fail the run. */
export const hasErrorOfRun = ({ findings }: Report): boolean =>
  findings.some(({ scope, severity }) => scope === 'common' && severity === 'error');
