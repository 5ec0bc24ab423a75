import fs from 'node:fs';

/** The bytes that earlier commands have written to the summary of this GitHub Actions step. */
export function jobSummarySize(): number {
  try {
    return fs.statSync(process.env.GITHUB_STEP_SUMMARY ?? '').size;
  } catch {
    return 0;
  }
}
