// The command starts a runner, and needs more of the run than the JSON report holds.
import fs from 'node:fs';
import type { RunOutcome } from './outcome.ts';

/** The path of the file in which the command expects a `Handover`. */
export const HANDOVER_VARIABLE = 'STRICT_DOUBLES_HANDOVER';

export interface Handover {
  root: string;
  run: RunOutcome;
}

export function handOver(handover: Handover): void {
  const file = process.env[HANDOVER_VARIABLE];
  if (file) fs.writeFileSync(file, JSON.stringify(handover));
}
