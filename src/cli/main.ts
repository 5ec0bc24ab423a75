#!/usr/bin/env node
import { closest } from 'fastest-levenshtein';
import manifest from '../../package.json' with { type: 'json' };
import { ConfigError } from '../config/validate.ts';
import { inertLine, withoutCommands } from '../reporter/terminal/inert.ts';
import { RUNNER_HELP } from './arguments.ts';
import { audit } from './audit.ts';
import { baseline } from './baseline.ts';
import { InputError, type Command, type ExitCode } from '../project/command.ts';
import { findPlanFolder } from '../project/preload/plan.ts';
import { fix } from './fix.ts';
import { init } from './init.ts';
import { report } from './report.ts';
import { trial } from './trial.ts';

const COMMANDS = new Map<string, Command>(Object.entries({ init, baseline, fix, audit, report }));

const HELP = `Usage: strict-doubles [COMMAND] [options] [-- ARGUMENTS]

With no command, runs the project's test script with the setup and the reporter added for this run only.

Commands:
${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`).join('\n')}

Options:
  -h, --help     Show this help, or a command's
  -v, --version  Show the version
${RUNNER_HELP}

Exit codes: 0 clean, 1 findings or failed tests, 2 could not run.`;

function print(text: string): ExitCode {
  console.log(text);
  return 0;
}

async function dispatch(argv: string[]): Promise<ExitCode> {
  const [name, ...args] = argv;
  const command = COMMANDS.get(name ?? '');
  // What follows `--` is not ours.
  const ours = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  if (ours.includes('--help') || ours.includes('-h')) return print(command?.help ?? HELP);
  if (ours.includes('--version') || ours.includes('-v')) return print(manifest.version);
  // The test script may call us. Under a run of ours, that would run the script again without end.
  if (command && command !== report && findPlanFolder()) return 0;
  if (command) return command.run(args);
  if (name === undefined || name.startsWith('-')) return trial(argv);
  const nearest = closest(name, [...COMMANDS.keys()]);
  throw new InputError(`unknown command "${name}". Did you mean "${nearest}"? Arguments for the runner go after "--".`);
}

const isBadInput = (error: unknown): error is Error =>
  error instanceof InputError ||
  error instanceof ConfigError ||
  // The system's message names the file and the cause.
  (error instanceof Error && 'syscall' in error) ||
  String((error as NodeJS.ErrnoException).code).startsWith('ERR_PARSE_ARGS_');

// A reader such as `head` may close the pipe early, which is not an error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  process.exitCode = await dispatch(process.argv.slice(2));
} catch (error) {
  console.error(isBadInput(error) ? withoutCommands(`strict-doubles: ${inertLine(error.message)}`) : error);
  process.exitCode = 2;
}
