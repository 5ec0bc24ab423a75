import path from 'node:path';
import type { LenientPatterns } from './settings.ts';

/** Whether a `lenient` pattern of the config matches one of a double's names, or one of the files. */
export function matchesLenientPattern(
  { root, patterns }: LenientPatterns,
  names: readonly string[],
  files: readonly string[],
): boolean {
  if (patterns.length === 0) return false;
  // Loaded lazily: most projects have no patterns.
  const picomatch = require('picomatch') as typeof import('picomatch');
  const globs = patterns.map((pattern) => pattern.replaceAll('\\', '/').replace(/^\.\/|\/$/g, ''));
  const relative = files.map((file) => path.relative(root, file).replaceAll('\\', '/'));
  // With negation, one pattern would excuse everything else.
  const options = { dot: true, nonegate: true };
  const inFolders = globs.map((glob) => `${glob}/**`);
  return (
    names.some((name) => picomatch.isMatch(name, globs, options)) ||
    relative.some((file) =>
      picomatch.isMatch(
        file,
        [...globs.filter((glob) => glob.includes('/') || /\.[cm]?[jt]sx?$/.test(glob)), ...inFolders],
        options,
      ),
    )
  );
}
