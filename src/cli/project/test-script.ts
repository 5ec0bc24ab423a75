// What the project's `test` script says about how its runner is started.
import type { Manifest, RunnerName } from './config-files.ts';
import { splitFlags, type FlagNames } from './flags.ts';

export interface TestScript {
  runner: RunnerName;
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

function readCommand(words: readonly string[], manifest: Manifest, hops: number): TestScript | undefined {
  const at = words.findIndex((word) => RUNNER.test(word) && !ASSIGNMENT.test(word));
  const before = at < 0 ? words : words.slice(0, at);
  const env = Object.fromEntries(
    before.map((word) => ASSIGNMENT.exec(word)).flatMap((match) => (match ? [match.slice(1)] : [])),
  ) as Record<string, string>;
  if (at >= 0) {
    const runner = RUNNER.exec(words[at] as string)?.[1] as RunnerName;
    const afterNode = before.includes('node') ? before.slice(before.indexOf('node') + 1) : [];
    const { flags } = splitFlags(words.slice(at + 1), NEEDED);
    // To Vitest, `-w` means watching.
    const kept = flags.filter(([flag]) => runner === 'jest' || flag !== '-w');
    return { runner, env, nodeFlags: afterNode.filter((word) => !word.startsWith('--inspect')), flags: kept };
  }
  const manager = words.findIndex((word) => /^(npm|pnpm|yarn|bun)$/.test(word));
  const name = words.slice(manager + 1).find((word) => !/^(run|run-script|-.*)$/.test(word));
  const inner = manager >= 0 && name && hops > 0 ? readTestScript(manifest, name, hops - 1) : undefined;
  return inner && { ...inner, env: { ...env, ...inner.env } };
}

/** Follows scripts that run other scripts. Returns `undefined` if none of them starts a runner. */
export function readTestScript(manifest: Manifest, name = 'test', hops = MAX_HOPS): TestScript | undefined {
  const script = manifest.scripts?.[name];
  for (const words of typeof script === 'string' ? commandsOf(script) : []) {
    const found = readCommand(words, manifest, hops);
    if (found) return found;
  }
  return undefined;
}
