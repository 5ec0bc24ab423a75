// What the project's `test` script says about how its runner is started.
import { InputError } from './command.ts';
import type { Manifest, RunnerName } from './config-files.ts';
import { groupFlags, splitFlags, type FlagNames } from './flags.ts';
import { launcherIn, type Launcher } from './launchers.ts';

export interface TestScript {
  /** Absent if a launcher may start either. */
  runner?: RunnerName;
  launcher?: Launcher;
  env: Record<string, string>;
  nodeFlags: string[];
  /** Each flag that the suite may depend on, with its value. */
  flags: string[][];
}

/** Flags that locate the config or set up the tests. Filter, coverage, reporter and watch flags are dropped. */
const NEEDED: FlagNames = {
  valued:
    /^(-c|-r|-w|--(config|configLoader|root|root-?dir|dir|mode|env|environment|preset|pool|workspace|test-?timeout|max-?workers))$/i,
  switches: /^(-i|--(run-?in-?band|force-?exit|globals|dom|no-isolate|no-file-parallelism))$/i,
};

/** A launcher's flags are not known to us, so all stay but these. */
const DROPPED: FlagNames = {
  valued: /^--(reporters?|output-?file)$/i,
  switches: /^(-u|--(no-)?(watch|watch-?all|ui|update|update-?snapshot|coverage|collect-?coverage))$/i,
};

/** The package whose scripts are read. */
export interface Scripts {
  folder: string;
  manifest: Manifest;
}

const WORD = /&&|\|\||[;|&]|(?:"[^"]*"|'[^']*'|[^\s"';|&])+/g;
const RUNNER = /(?:^|[\\/])(jest|vitest)(?:\.[cm]?js)?$/;
const ASSIGNMENT = /^([A-Za-z_]\w*)=([^$`]*)$/;
const MAX_HOPS = 4;

function commandsOf(script: string): string[][] {
  const commands: string[][] = [[]];
  for (const word of script.match(WORD) ?? []) {
    if (/^[;|&]/.test(word)) commands.push([]);
    else commands.at(-1)?.push(word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
  }
  return commands;
}

function settingsIn(before: readonly string[]): Pick<TestScript, 'env' | 'nodeFlags'> {
  const assignments = before.map((word) => ASSIGNMENT.exec(word)).flatMap((match) => (match ? [match.slice(1)] : []));
  const afterNode = before.includes('node') ? before.slice(before.indexOf('node') + 1) : [];
  return {
    env: Object.fromEntries(assignments) as Record<string, string>,
    nodeFlags: afterNode.filter((word) => !word.startsWith('--inspect')),
  };
}

function readCommand(words: readonly string[], scripts: Scripts, hops: number): TestScript | undefined {
  const at = words.findIndex((word) => RUNNER.test(word) && !ASSIGNMENT.test(word));
  const tool = launcherIn(words, scripts.folder);
  if (tool && (at < 0 || tool.at < at)) {
    const { launcher, rest } = tool;
    const flags = groupFlags(splitFlags(rest, DROPPED).rest);
    return { runner: launcher.runner, launcher, ...settingsIn(words.slice(0, tool.at)), flags };
  }
  if (at >= 0) {
    const runner = RUNNER.exec(words[at] as string)?.[1] as RunnerName;
    const { flags } = splitFlags(words.slice(at + 1), NEEDED);
    // To Vitest, `-w` means watching.
    const kept = flags.filter(([flag]) => runner === 'jest' || flag !== '-w');
    return { runner, ...settingsIn(words.slice(0, at)), flags: kept };
  }
  const manager = words.findIndex((word) => /^(npm|pnpm|yarn|bun)$/.test(word));
  const name = words.slice(manager + 1).find((word) => !/^(run|run-script|-.*)$/.test(word));
  const inner = manager >= 0 && name && hops > 0 ? readTestScript(scripts, name, hops - 1) : undefined;
  return inner && { ...inner, env: { ...settingsIn(words).env, ...inner.env } };
}

/** Follows scripts that run other scripts. Returns `undefined` if none of them starts a runner. */
export function readTestScript(scripts: Scripts, name = 'test', hops = MAX_HOPS): TestScript | undefined {
  const script = scripts.manifest.scripts?.[name];
  for (const words of typeof script === 'string' ? commandsOf(script) : []) {
    const found = readCommand(words, scripts, hops);
    if (found) return found;
  }
  return undefined;
}

/** The value of `--command`. Unless it runs a known tool, it runs as it is written. */
export function readGivenCommand(command: string, folder: string): TestScript {
  const [words = [], ...others] = commandsOf(command);
  const at = words.findIndex((word) => !ASSIGNMENT.test(word));
  if (at < 0 || others.length > 0)
    throw new InputError(
      '--command takes one command that passes its arguments on to the runner, such as "nx test app".',
    );
  const known = launcherIn(words, folder) && readCommand(words, { folder, manifest: {} }, 0);
  const launcher: Launcher = { kind: 'other', words: words.slice(at) };
  return known ?? { launcher, ...settingsIn(words.slice(0, at)), flags: [] };
}
