// When the CLI starts a runner, it needs more data about the run than the JSON report has.
import fs from 'node:fs';
import { EXPORT_VARIABLE } from '../findings/channel.ts';
import type { RunOutcome } from './outcome.ts';
import { buildReport } from './report/build.ts';

export interface ExportedRun {
  root: string;
  run: RunOutcome;
}

export interface ExportLine extends ExportedRun {
  /** The runner's process. */
  pid: number;
  /** `tests` is any failure that is not a finding. */
  failedBy: 'tests' | 'findings' | undefined;
}

export function exportRun(exported: ExportedRun): void {
  const file = process.env[EXPORT_VARIABLE];
  if (!file) return;
  const { failures, findings } = buildReport(exported.run, exported.root);
  const byFindings = findings.some(({ severity }) => severity === 'error') ? 'findings' : undefined;
  const line: ExportLine = { ...exported, pid: process.pid, failedBy: failures.length > 0 ? 'tests' : byFindings };
  fs.appendFileSync(file, `${JSON.stringify(line)}\n`);
}
