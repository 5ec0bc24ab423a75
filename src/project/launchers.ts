// Commands that start a runner for the project, in place of `jest` or `vitest`.
import path from 'node:path';
import { angularTargetsIn } from './angular.ts';
import type { RunnerName } from './config-files.ts';

export interface Launcher {
  /** `other` passes its arguments on to the runner, and is otherwise unknown. */
  kind: 'angular' | 'create-react-app' | 'nx' | 'other';
  /** The program and its own arguments. Those for the runner follow them. */
  words: string[];
  /** The package that has the program, if it is known. */
  package?: string;
  runner?: RunnerName;
}

interface Tool extends Omit<Launcher, 'words'> {
  /** How many of the words after the program are its own. Returns `undefined` if they do not run tests. */
  ownWords(rest: readonly string[], folder: string): number | undefined;
}

const upToTest = (rest: readonly string[]): number | undefined => rest.indexOf('test') + 1 || undefined;

const reactScripts = (name: string): Tool => ({
  kind: 'create-react-app',
  package: name,
  runner: 'jest',
  ownWords: upToTest,
});

const TOOLS = new Map<string, Tool>(
  Object.entries({
    'react-scripts': reactScripts('react-scripts'),
    'react-app-rewired': reactScripts('react-app-rewired'),
    craco: reactScripts('@craco/craco'),
    ng: {
      kind: 'angular',
      package: '@angular/cli',
      runner: 'vitest',
      // Other builders run Karma, or read the runner's own config.
      ownWords: (rest, folder) => (angularTargetsIn(folder).length > 0 ? upToTest(rest) : undefined),
    },
    nx: {
      kind: 'nx',
      package: 'nx',
      ownWords: (rest) => (rest.some((word) => /(^|[:=,])test\b/.test(word)) ? rest.length : undefined),
    },
  }),
);

/** The known tool that `words` run tests with, where it is among them, and the words that are for the runner. */
export function launcherIn(
  words: readonly string[],
  folder: string,
): { launcher: Launcher; at: number; rest: string[] } | undefined {
  const at = words.findIndex((word) => TOOLS.has(path.basename(word)));
  const program = path.basename(words[at] ?? '');
  const tool = TOOLS.get(program);
  const after = words.slice(at + 1);
  const count = tool?.ownWords(after, folder);
  if (!tool || count === undefined) return undefined;
  const { kind, package: name, runner } = tool;
  const launcher = { kind, package: name, runner, words: [program, ...after.slice(0, count)] };
  return { launcher, at, rest: after.slice(count) };
}
