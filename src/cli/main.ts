#!/usr/bin/env node
import manifest from '../../package.json' with { type: 'json' };
import { inertLine, withoutCommands } from '../reporter/terminal/inert.ts';
import { InputError, type Command, type ExitCode } from './command.ts';
import { report } from './report.ts';

const COMMANDS = new Map<string, Command>([['report', report]]);

const HELP = `Usage: strict-doubles COMMAND [options]

Commands:
${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`).join('\n')}

Options:
  -h, --help     Show this help, or a command's
  -v, --version  Show the version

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
  if (command) return command.run(args);
  const problem = name === undefined ? 'name a command' : `there is no command "${name}"`;
  throw new InputError(`${problem}. The commands are: ${[...COMMANDS.keys()].join(', ')}.`);
}

const isBadInput = (error: unknown): error is Error =>
  error instanceof InputError || String((error as NodeJS.ErrnoException).code).startsWith('ERR_PARSE_ARGS_');

// A reader such as `head` may stop early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  process.exitCode = await dispatch(process.argv.slice(2));
} catch (error) {
  console.error(isBadInput(error) ? withoutCommands(`strict-doubles: ${inertLine(error.message)}`) : error);
  process.exitCode = 2;
}
