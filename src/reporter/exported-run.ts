// When the CLI starts a runner, it needs more data about the run than the JSON report has.
import fs from 'node:fs';
import type { RunOutcome } from './outcome.ts';

/** The path of the file in which the CLI expects an `ExportedRun`. */
export const EXPORT_VARIABLE = 'STRICT_DOUBLES_EXPORT';

export interface ExportedRun {
  root: string;
  run: RunOutcome;
}

export function exportRun(exported: ExportedRun): void {
  const file = process.env[EXPORT_VARIABLE];
  if (file) fs.writeFileSync(file, JSON.stringify(exported));
}
