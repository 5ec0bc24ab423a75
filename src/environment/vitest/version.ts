import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** A worker does not expose its version, so this reads that of the project's Vitest. */
export function versionIn(root: string): string | undefined {
  let manifest: string;
  try {
    manifest = createRequire(path.join(root, 'package.json')).resolve('vitest/package.json');
  } catch {
    // Vitest runs from outside the project, so only the checks of its internals apply.
    return undefined;
  }
  return (JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version: string }).version;
}
