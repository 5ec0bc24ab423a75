import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** The `package.json` of a package that can be imported from `folder`. */
export function findPackage(folder: string, name: string): string | undefined {
  try {
    return createRequire(path.join(folder, 'package.json')).resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
}

/** The script behind a package's command. Unlike the links in `.bin`, it can be run with Node on any platform. */
export function findCommand(folder: string, name: string, command: string = name): string | undefined {
  const manifest = findPackage(folder, name);
  if (!manifest) return undefined;
  const { bin } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { bin?: string | Record<string, string> };
  const script = typeof bin === 'string' ? bin : bin?.[command];
  return script && path.resolve(manifest, '..', script);
}

export function versionOf(folder: string, name: string): string | undefined {
  const manifest = findPackage(folder, name);
  return manifest && (JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version: string }).version;
}
