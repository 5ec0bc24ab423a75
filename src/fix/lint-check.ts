// The project's lint and format scripts, as a check of the edits.
import path from 'node:path';
import { withoutColour } from '../findings/fingerprint.ts';
import { printNote } from '../project/command.ts';
import type { Manifest } from '../project/config-files.ts';
import type { Project } from '../project/project.ts';
import { newDiagnostics, type Diagnostic, type StaticCheck } from '../project/regressions.ts';
import type { ScriptResult, ScriptsInCopy } from '../project/scripts-in-copy.ts';

/** Of each list, the first name that the project has. */
const SCRIPTS = [
  [/^(lint[:-]check|check[:-]lint)$/, /^lint$/, /^(eslint|test:lint|lint:(js|ts|code|eslint))$/, /^lint[:-]fix$/],
  [
    /^((format|fmt|prettier)[:-]check|(check|test|lint)[:-](format|formatting|fmt|prettier))$/,
    /^(format|fmt|prettier)$/,
  ],
];
const LINTER = /^(npx )?(eslint|xo|standard|biome|oxlint|prettier)( |$)/;
/** Summary lines, which change with every count and add no information. */
const TOTALS = /(^|[\s(])\d+ (problem|error|warning|file)s?\b|potentially fixable|issues? found in/i;
const SOURCE_FILE = /[^\s'"`([]+\.[cm]?[jt]sx?\b/;

/** With no script named for it, the linter may be a step of the `test` script. */
export function lintCommands({ scripts = {} }: Manifest): string[] {
  const runnable = Object.entries(scripts).filter(([, text]) => typeof text === 'string' && !/ --watch\b/.test(text));
  const named = SCRIPTS.flatMap((names) =>
    names.flatMap((name) => runnable.filter(([key]) => name.test(key))).slice(0, 1),
  ).map(([, text]) => text as string);
  const steps = runnable
    .filter(([key]) => /^(pre|post)?test$/.test(key))
    .flatMap(([, text]) => (text as string).split('&&').map((step) => step.trim()))
    .filter((step) => LINTER.test(step));
  return named.length > 0 ? named : steps;
}

/**
 * Parses a linter's output, dropping positions, which edits shift. Each line belongs to the file that was last named.
 */
export function diagnosticsIn(output: string, files: readonly string[], folder: string): Diagnostic[] {
  const spellings = files.map((file) => path.relative(folder, file).replaceAll('\\', '/'));
  let file: string | null = null;
  return withoutColour(output)
    .split(/\r?\n/)
    .flatMap((line) => {
      const slashed = line.replaceAll('\\', '/');
      const [named] = spellings.filter((each) => slashed.includes(each)).sort((a, b) => b.length - a.length);
      if (named) file = files[spellings.indexOf(named)] as string;
      else if (SOURCE_FILE.test(line) && !/^\s/.test(line)) file = null;
      const message = line.trim().replace(/\s+/g, ' ');
      // A file name alone is a heading, or a formatter's whole diagnostic.
      const isHeading = named !== undefined && path.isAbsolute(message) && slashed.trim().endsWith(named);
      if (message === '' || TOTALS.test(message)) return [];
      return { file, message: isHeading ? '' : message.replace(/^\d+:\d+ /, ''), key: message.replace(/\d+/g, '') };
    });
}

export async function findLintCheck(
  { folder, manifest }: Project,
  files: readonly string[],
  scripts: ScriptsInCopy,
): Promise<StaticCheck | undefined> {
  const commands = lintCommands(manifest);
  if (commands.length === 0) return undefined;
  printNote('Linting a copy of the project, before any edit');
  const diagnosticsOf = ({ failures, output, rewritten }: ScriptResult): Diagnostic[] => [
    ...rewritten.map((file) => ({ file, message: 'it would rewrite the file' })),
    ...(failures.length > 0 ? diagnosticsIn(output, files, folder) : []),
    ...failures.map((message) => ({ file: null, message })),
  ];
  const checks: StaticCheck[] = [];
  for (const command of commands) {
    const { before, run } = await scripts.start(command);
    checks.push(async () => newDiagnostics(diagnosticsOf(before), diagnosticsOf(await run()), `"${command}"`));
  }
  return async () => {
    const regressions = [];
    for (const check of checks) regressions.push(...(await check()));
    return regressions;
  };
}
