import { parseArgs } from 'node:util';
import { unknown } from '../config/validate.ts';
import { InputError } from '../project/command.ts';
import { RUNNER_NAMES, type RunnerName } from '../project/config-files.ts';
import type { ProjectOptions } from '../project/project.ts';

export interface Arguments extends ProjectOptions {
  /** The switches that were given. */
  switches: Set<string>;
}

export const RUNNER_HELP = `  --runner NAME  jest or vitest, to run only that one
  --command CMD  Run this in place of the test script, such as "npm run test:unit"
  -- ARGUMENTS   Passed to the runner`;

/** Reads the arguments of a command that works on the project and has the given `switches`. */
export function readArguments(args: readonly string[], switches: readonly string[] = []): Arguments {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const options = {
    ...Object.fromEntries(switches.map((name) => [name, { type: 'boolean' } as const])),
    runner: { type: 'string' },
    command: { type: 'string' },
  } as const;
  const ours = args.slice(0, end);
  const valid = Object.keys(options).map((name) => `--${name}`);
  for (const token of parseArgs({ args: ours, options, strict: false, tokens: true }).tokens) {
    const problem =
      token.kind === 'option' ? unknown('option', token.rawName, valid) : `unexpected argument "${ours[token.index]}".`;
    if (problem) throw new InputError(`${problem} Arguments for the runner go after "--".`);
  }
  const { runner, command, ...given } = parseArgs({ args: ours, options }).values;
  const problem = runner !== undefined && unknown('runner', runner, RUNNER_NAMES);
  if (problem) throw new InputError(problem);
  return {
    switches: new Set(Object.keys(given)),
    runner: runner as RunnerName,
    command,
    forRunner: args.slice(end + 1),
  };
}
