// Identifies the mocking library that is running, and the line of the project that called it.
import fs from 'node:fs';
import path from 'node:path';
import { outward } from '../../config/folders.ts';
import { framesBelow, type AnyFunction, type CallSite } from '../../recording/site.ts';
import type { Watcher } from '../watcher.ts';
import { isKnown, type LibraryName } from './versions.ts';

export interface LibraryCall {
  site: CallSite;
  /** The library's function that the line calls. */
  method: string;
}

/** Enough frames to get from our hook, through the library, to the test. */
const DEPTH = 9;

/** Whether `importer` can import any of the packages. */
export function isInstalled(names: readonly string[], importer: string): boolean {
  const folders = outward(path.dirname(importer)).map((folder) => path.join(folder, 'node_modules'));
  return folders.some(
    (folder) => fs.existsSync(folder) && names.some((name) => fs.existsSync(path.join(folder, name))),
  );
}

/** Returns `undefined` unless a known version called `hook`, and was itself called straight from the project. */
export function libraryCallBelow(
  watcher: Watcher,
  hook: AnyFunction,
  names: readonly LibraryName[],
): LibraryCall | undefined {
  const frames = framesBelow(hook, DEPTH);
  const file = frames[0]?.getFileName();
  if (!file || !isKnown(watcher, file, names)) return undefined;
  const index = frames.findIndex((frame) => frame.getFileName() !== file);
  const site = watcher.recorder.sites.of(frames[index]);
  const method = /\w+$/.exec(frames[index - 1]?.getFunctionName() ?? '')?.[0];
  return site && method ? { site, method } : undefined;
}
