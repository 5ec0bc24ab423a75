// The versions of other mocking libraries whose source the adapters were written against.
import fs from 'node:fs';
import path from 'node:path';
import { outward } from '../../config/folders.ts';
import { plainPath } from '../../recording/site.ts';
import type { Watcher } from '../watcher.ts';

const KNOWN_VERSIONS = {
  'jest-when': /^[34]\./,
  'vitest-when': /^(0\.([6-9]|10)|1)\./,
  'jest-mock-extended': /^[34]\./,
  'vitest-mock-extended': /^[3-6]\./,
  '@golevelup/ts-jest': /^(0\.[5-7]|[123])\./,
};

export type LibraryName = keyof typeof KNOWN_VERSIONS;

const NAMES = Object.keys(KNOWN_VERSIONS) as LibraryName[];

interface Manifest {
  name?: string;
  version?: string;
}

const manifests = new Map<string, Manifest>();

function readManifest(file: string): Manifest {
  for (const folder of outward(path.dirname(file))) {
    try {
      const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as Manifest;
      if (manifest.name) return manifest;
    } catch {
      // The package's root is further up.
    }
  }
  return {};
}

function manifestOf({ originals }: Watcher, file: string): Manifest {
  if (!manifests.has(file)) originals.use(() => manifests.set(file, readManifest(plainPath(file))));
  return manifests.get(file) ?? {};
}

/** Whether `file` belongs to a known version of one of the libraries. */
export function isKnown(watcher: Watcher, file: string, names: readonly LibraryName[]): boolean {
  const { name, version = '' } = manifestOf(watcher, file);
  return names.some((each) => each === name && KNOWN_VERSIONS[each].test(version));
}

/**
 * Says which libraries the tests used in a version that no adapter knows. A new version may have changed too much for its
 * adapter to notice it, but it still has to call the runner, which puts its file on a stack.
 */
export function unknownVersionNotices(watcher: Watcher): string[] {
  const notices = [...watcher.recorder.sites.libraryFiles()].flatMap((file) => {
    const name = NAMES.find((each) => file.includes(`/node_modules/${each}/`));
    const manifest = name && manifestOf(watcher, file);
    if (!name || manifest?.name !== name || isKnown(watcher, file, [name])) return [];
    return (
      `strict-doubles does not know ${name} ${manifest.version}, so on its doubles only the runner's own methods are judged. ` +
      'The known versions are in node_modules/strict-doubles/docs/libraries.md'
    );
  });
  return [...new Set(notices)];
}
