// The project's type check: its own script, or else TypeScript on the configs around the edited files.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { isWithin, outward } from '../config/folders.ts';
import { readText } from '../config/json-file.ts';
import { withoutColour } from '../findings/fingerprint.ts';
import { groupBy } from '../reporter/report/counts.ts';
import { runChild, type ChildOptions } from './child.ts';
import { printNote } from './command.ts';
import { findCommand } from './installed.ts';
import type { Project } from './project.ts';
import { newDiagnostics, type Diagnostic, type StaticCheck } from './regressions.ts';
import { scriptEnvironment } from './run-suite.ts';
import type { ScriptResult, ScriptsInCopy } from './scripts-in-copy.ts';

const SCRIPT = /^(type-?check|(check|test|lint)[:-]types?|types?:check|tsc|ts-?check)$/i;
const CONFIG = /^(tsconfig(\.(test|tests|spec|jest|vitest))?|jsconfig)\.json$/;
const FOR_TESTS = /\.(test|tests|spec|jest|vitest)\.json$/;
/** In Vite's templates, the root config only lists references. */
const FOR_APP = /\.app\.json$/;
/** Both of TypeScript's layouts: `file(1,2): error` and `file:1:2 - error`. */
const PLACED_ERROR = /^(.+?)(?:\((\d+),\d+\):|:(\d+):\d+ -) error (.*)/;
/** It may be in the indented lines that explain an error. */
const MISSING =
  /Property '(.+?)' (?:is missing in|does not exist on) type|is missing the following properties from type .*': (.*?)(?:, and (\d+) more\.)?$/m;

type Checker = () => Promise<Diagnostic[]>;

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

const optionsIn = (folder: string): ChildOptions => ({
  cwd: folder,
  env: scriptEnvironment(folder),
  output: 'capture',
});

/** TypeScript stores its incremental build state in `scratch`. */
function compilerOn(configs: readonly string[], folder: string, scratch: string): Checker | undefined {
  const checks = configs.flatMap((config, index) => {
    const compiler = findCommand(path.dirname(config), 'typescript', 'tsc');
    const memory = ['--incremental', '--tsBuildInfoFile', path.join(scratch, `${index}.tsbuildinfo`)];
    return compiler
      ? [[compiler, '-p', config, '--noEmit', '--emitDeclarationOnly', 'false', '--pretty', 'false', ...memory]]
      : [];
  });
  if (checks.length === 0) return undefined;
  return async () => {
    const errors: Diagnostic[] = [];
    for (const args of checks) {
      const { status, output } = await runChild(process.execPath, args, optionsIn(folder));
      if (status !== 0) errors.push(...errorsIn({ output, failures: [`it ends with exit code ${status}`] }, folder));
    }
    return errors;
  };
}

/** A message has no line or column, which edits shift. */
function errorsIn({ output, failures }: Pick<ScriptResult, 'output' | 'failures'>, folder: string): Diagnostic[] {
  if (failures.length === 0) return [];
  const placed = withoutColour(output)
    .split(/\r?\n(?! )|\r?\n(?=.* error TS)/)
    .flatMap((error): Diagnostic[] => {
      const [, file, line, prettyLine, message] = PLACED_ERROR.exec(error) ?? [];
      const [, one, several, more] = MISSING.exec(error) ?? [];
      const keys = (one ?? several)?.split(', ').map((key) => key.replace(/^["']|["']$/g, ''));
      const missing = keys && { keys, more: Number(more ?? 0) };
      return file && message
        ? [{ file: path.resolve(folder, file), message, missing, line: Number(line ?? prettyLine) }]
        : [];
    });
  return [...placed, ...failures.map((message) => ({ file: null, message }))];
}

/** Returns `undefined` if the project has no type check. */
export async function findTypeCheck(
  { folder, manifest }: Project,
  files: readonly string[],
  scripts: ScriptsInCopy,
  scratch: string,
): Promise<StaticCheck | undefined> {
  const [, script] =
    Object.entries(manifest.scripts ?? {}).find(
      ([name, text]) => SCRIPT.test(name) && !/ (--watch|-w)\b|^tsc$/.test(String(text)),
    ) ?? [];
  if (typeof script === 'string') {
    printNote('Checking types in a copy of the project, before any edit');
    const { before, run } = await scripts.start(script);
    return async () => newDiagnostics(errorsIn(before, folder), errorsIn(await run(), folder), 'the type check');
  }
  const compile = compilerOn(configsFor(files, folder), folder, scratch);
  if (!compile) return undefined;
  printNote('Checking types, before any edit');
  const before = await compile();
  return async () => newDiagnostics(before, await compile(), 'the type check');
}

/**
 * Checks just `files`, also where the project's own check leaves its tests out, as an editor would. It writes a config
 * beside each of the project's, so `folder` must be a copy.
 */
export function typeCheckOfFiles(
  folder: string,
  files: readonly string[],
  scratch: string,
): () => Promise<Diagnostic[]> {
  const baseOf = (file: string): string => {
    const configs = configsFor([file], folder);
    return (
      configs.find((each) => FOR_TESTS.test(each)) ?? configs.find((each) => FOR_APP.test(each)) ?? configs[0] ?? ''
    );
  };
  const configs = groupBy(files, baseOf).flatMap((group, index) => {
    const base = baseOf(group[0]);
    if (!base) return [];
    const config = path.join(base, '..', `tsconfig.strict-doubles-${index}.json`);
    const compilerOptions = {
      composite: false,
      skipLibCheck: true,
      noUnusedLocals: false,
      noUnusedParameters: false,
      rootDir: path.parse(folder).root,
    };
    fs.writeFileSync(config, JSON.stringify({ extends: base, compilerOptions, files: group, include: ['**/*.d.ts'] }));
    return config;
  });
  return compilerOn(configs, folder, scratch) ?? (async () => []);
}
