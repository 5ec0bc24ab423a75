// When the CLI starts a runner, it needs more data about the run than the JSON report has.
import fs from 'node:fs';
import { EXPORT_VARIABLE } from '../findings/channel.ts';
import type { RunOutcome } from './outcome.ts';

export interface ExportedRun {
  root: string;
  run: RunOutcome;
}

export function exportRun(exported: ExportedRun): void {
  const file = process.env[EXPORT_VARIABLE];
  if (file) fs.appendFileSync(file, `${JSON.stringify(exported)}\n`);
}
