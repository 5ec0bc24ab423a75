// Identifies the mocking library that is running, and the line of the project that called it.
import fs from 'node:fs';
import path from 'node:path';
import { framesBelow, plainPath, type AnyFunction, type CallSite } from '../../recording/site.ts';
import type { Watcher } from '../watcher.ts';

/** By package name, the versions whose source an adapter was written against. */
export type KnownVersions = Readonly<Record<string, RegExp>>;

export interface LibraryCall {
  site: CallSite;
  /** The library's function that the line calls. */
  method: string;
}

interface Manifest {
  name?: string;
  version?: string;
}

/** Enough frames to get from our hook, through the library, to the test. */
const DEPTH = 9;

const manifests = new Map<string, Manifest>();

function* foldersAbove(file: string): Generator<string> {
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    yield folder;
    if (folder === path.dirname(folder)) return;
  }
}

function readManifest(file: string): Manifest {
  for (const folder of foldersAbove(file)) {
    try {
      const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as Manifest;
      if (manifest.name) return manifest;
    } catch {
      // The package's root is further up.
    }
  }
  return {};
}

function isKnown({ originals }: Watcher, file: string, known: KnownVersions): boolean {
  if (!manifests.has(file)) originals.use(() => manifests.set(file, readManifest(plainPath(file))));
  const { name = '', version = '' } = manifests.get(file) ?? {};
  return known[name]?.test(version) ?? false;
}

/** Whether `importer` can import any of the packages. */
export function isInstalled(names: readonly string[], importer: string): boolean {
  const folders = [...foldersAbove(importer)].map((folder) => path.join(folder, 'node_modules'));
  return folders.some(
    (folder) => fs.existsSync(folder) && names.some((name) => fs.existsSync(path.join(folder, name))),
  );
}

/** Returns `undefined` unless a known version called `hook`, and was itself called straight from the project. */
export function libraryCallBelow(watcher: Watcher, hook: AnyFunction, known: KnownVersions): LibraryCall | undefined {
  const frames = framesBelow(hook, DEPTH);
  const file = frames[0]?.getFileName();
  if (!file || !isKnown(watcher, file, known)) return undefined;
  const index = frames.findIndex((frame) => frame.getFileName() !== file);
  const site = watcher.recorder.sites.of(frames[index]);
  const method = /\w+$/.exec(frames[index - 1]?.getFunctionName() ?? '')?.[0];
  return site && method ? { site, method } : undefined;
}
