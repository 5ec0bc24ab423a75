// What the reports need to know about a GitHub Actions job.
import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from './report/places.ts';

/** GitHub takes paths from the top of the repository, which in a monorepo is not the runner's root. */
export function pathsInRepository(root: string): (file: string) => string {
  const workspace = process.env.GITHUB_WORKSPACE;
  const way = workspace ? relativePath(workspace, root) : '';
  const inside = way.split('/')[0] !== '..' && !path.isAbsolute(way);
  return (file) => (inside ? path.posix.join(way, file) : file);
}

/** The bytes that earlier commands have written to the summary of this GitHub Actions step. */
export function jobSummarySize(): number {
  try {
    return fs.statSync(process.env.GITHUB_STEP_SUMMARY ?? '').size;
  } catch {
    return 0;
  }
}
