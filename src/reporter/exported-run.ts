// The command starts a runner, and needs more of the run than the JSON report holds.
import fs from 'node:fs';
import type { RunOutcome } from './outcome.ts';

/** The path of the file in which the command expects a `ExportedRun`. */
export const EXPORT_VARIABLE = 'STRICT_DOUBLES_EXPORT';

export interface ExportedRun {
  root: string;
  run: RunOutcome;
}

export function exportRun(exported: ExportedRun): void {
  const file = process.env[EXPORT_VARIABLE];
  if (file) fs.writeFileSync(file, JSON.stringify(exported));
}
