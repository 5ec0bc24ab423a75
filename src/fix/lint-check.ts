// The project's lint and format scripts. They run in a copy of the project, since many of them rewrite files.
import fs from 'node:fs';
import path from 'node:path';
import { withoutColour } from '../findings/fingerprint.ts';
import { printNote } from '../project/output.ts';
import { runChild } from '../project/child.ts';
import type { Manifest } from '../project/config-files.ts';
import type { Project } from '../project/project.ts';
import { scriptEnvironment } from '../project/run-suite.ts';
import { ProjectCopy } from '../project/project-copy.ts';
import { newDiagnostics, type Diagnostic, type StaticCheck } from '../project/regressions.ts';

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
  scratch: string,
): Promise<StaticCheck | undefined> {
  const commands = lintCommands(manifest);
  if (commands.length === 0) return undefined;
  printNote('Linting a copy of the project, before any edit');
  const copy = await ProjectCopy.of(folder, path.join(fs.realpathSync(scratch), 'copy'));
  // Under a different path, pnpm would reinstall into the linked folder.
  const noInstall = { npm_config_verify_deps_before_run: 'false', pnpm_config_verify_deps_before_run: 'false' };
  const options = { cwd: copy.pathOf(folder), env: { ...scriptEnvironment(folder), ...noInstall }, shell: true };

  async function lint(command: string): Promise<{ passed: boolean; diagnostics: Diagnostic[] }> {
    const copied = files.filter((file) => copy.update(file));
    const { status, output } = await runChild(command, [], { ...options, output: 'capture' });
    const isRewritten = (file: string): boolean => !fs.readFileSync(copy.pathOf(file)).equals(fs.readFileSync(file));
    const rewritten = copied.filter(isRewritten).map((file) => ({ file, message: 'it would rewrite the file' }));
    const reported = diagnosticsIn(output.replaceAll(copy.pathOf(folder), folder), files, folder);
    const ending = { file: null, message: `it ends with exit code ${status}` };
    return { passed: status === 0, diagnostics: [...rewritten, ...(status === 0 ? [] : [...reported, ending])] };
  }

  const before: Diagnostic[][] = [];
  for (const command of commands) {
    const { passed, diagnostics } = await lint(command);
    if (!passed) printNote(`"${command}" fails there already, so only what it newly reports counts against an edit`);
    before.push(diagnostics);
  }
  return async () => {
    const regressions = [];
    for (const [index, command] of commands.entries()) {
      const found = newDiagnostics(before[index] ?? [], (await lint(command)).diagnostics, `"${command}"`);
      // Lines with no file are the banner and the summary.
      const placed = found.filter(({ file }) => file !== null);
      regressions.push(...(placed.length > 0 ? placed : found.slice(-1)));
    }
    return regressions;
  };
}
