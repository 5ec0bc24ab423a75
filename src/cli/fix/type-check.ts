// The project's type check: its own script, or else TypeScript on the configs around the edited files.
import fs from 'node:fs';
import path from 'node:path';
import { isWithin, outward } from '../../config/folders.ts';
import { parse } from 'jsonc-parser';
import { readText } from '../../config/json-file.ts';
import { withoutColour } from '../../findings/fingerprint.ts';
import { printNote } from '../output.ts';
import { runChild, type ChildResult } from '../project/child.ts';
import { findCommand } from '../project/installed.ts';
import type { Project } from '../project/project.ts';
import { scriptEnvironment } from '../project/run-suite.ts';
import { newDiagnostics, type Diagnostic, type StaticCheck } from './regressions.ts';

const SCRIPT = /^(type-?check|(check|test|lint)[:-]types?|types?:check|tsc|ts-?check)$/i;
const CONFIG = /^(tsconfig(\.(test|tests|spec|jest|vitest))?|jsconfig)\.json$/;
/** Both of TypeScript's layouts: `file(1,2): error` and `file:1:2 - error`. */
const PLACED_ERROR = /^(.+?)(?:\((\d+),\d+\):|:(\d+):\d+ -) error (.*)/;
/** It may be in the indented lines that explain an error. */
const MISSING =
  /Property '(.+?)' is missing in type|is missing the following properties from type .*': (.*?)(?:, and \d+ more\.)?$/m;

/** A config that only lists references checks nothing itself. */
function withReferences(config: string, found: Set<string>): void {
  if (found.has(config) || !fs.existsSync(config)) return;
  found.add(config);
  const { references = [] } = (parse(readText(config)) ?? {}) as { references?: { path: string }[] };
  for (const { path: to } of references)
    withReferences(path.resolve(config, '..', to, to.endsWith('.json') ? '' : 'tsconfig.json'), found);
}

function configsFor(files: readonly string[], folder: string): string[] {
  const found = new Set<string>();
  const configsIn = (each: string): string[] =>
    fs.readdirSync(each).flatMap((name) => (CONFIG.test(name) ? path.join(each, name) : []));
  for (const file of files) {
    const within = outward(path.dirname(file)).filter((each) => isWithin(folder, each));
    for (const config of within.map(configsIn).find((some) => some.length > 0) ?? []) withReferences(config, found);
  }
  return [...found];
}

/** TypeScript stores its incremental build state in `scratch`. */
function findChecker(
  { folder, manifest }: Project,
  files: readonly string[],
  scratch: string,
): (() => Promise<ChildResult[]>) | undefined {
  const options = { cwd: folder, env: scriptEnvironment(folder), output: 'capture' } as const;
  const [, script] =
    Object.entries(manifest.scripts ?? {}).find(
      ([name, text]) => SCRIPT.test(name) && !/ (--watch|-w)\b|^tsc$/.test(String(text)),
    ) ?? [];
  if (typeof script === 'string') return async () => [await runChild(script, [], { ...options, shell: true })];

  const checks = configsFor(files, folder).flatMap((config, index) => {
    const compiler = findCommand(path.dirname(config), 'typescript', 'tsc');
    const memory = ['--incremental', '--tsBuildInfoFile', path.join(scratch, `${index}.tsbuildinfo`)];
    return compiler
      ? [[compiler, '-p', config, '--noEmit', '--emitDeclarationOnly', 'false', '--pretty', 'false', ...memory]]
      : [];
  });
  if (checks.length === 0) return undefined;
  return async () => {
    const results: ChildResult[] = [];
    for (const args of checks) results.push(await runChild(process.execPath, args, options));
    return results;
  };
}

/** Drops lines and columns, which edits shift. */
function errorsIn(results: readonly ChildResult[], folder: string): Diagnostic[] {
  return results.flatMap(({ status, output }): Diagnostic[] => {
    if (status === 0) return [];
    const placed = withoutColour(output)
      .split(/\r?\n(?! )|\r?\n(?=.* error TS)/)
      .flatMap((error): Diagnostic[] => {
        const [, file, line, prettyLine, message] = PLACED_ERROR.exec(error) ?? [];
        const [, one, several] = MISSING.exec(error) ?? [];
        const keys = (one ?? several)?.split(', ').map((key) => key.replace(/^["']|["']$/g, ''));
        const missing = keys && { keys, line: Number(line ?? prettyLine) };
        return file && message ? [{ file: path.resolve(folder, file), message, missing }] : [];
      });
    return placed.length > 0 ? placed : [{ file: null, message: `it ends with exit code ${status}` }];
  });
}

/** Returns `undefined` if the project has no type check. */
export async function findTypeCheck(
  project: Project,
  files: readonly string[],
  scratch: string,
): Promise<StaticCheck | undefined> {
  const run = findChecker(project, files, scratch);
  if (!run) return undefined;
  printNote('Checking types, before any edit');
  const before = errorsIn(await run(), project.folder);
  return async () => newDiagnostics(before, errorsIn(await run(), project.folder), 'the type check');
}
