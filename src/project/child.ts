// Runs child processes, and stops them when they hang or we are interrupted.
import { spawnSync, type ChildProcess } from 'node:child_process';
import spawn from 'cross-spawn';
import treeKill from 'tree-kill';
import { InputError } from './command.ts';

export interface ChildOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Where its output goes: to our own streams, all to our standard error, or into the result. */
  output: 'inherit' | 'stderr' | 'capture';
  shell?: boolean;
  /** In milliseconds. */
  timeLimit?: number;
  /** Asked from time to time. If it returns true, the child is ended. */
  isStuck?(): boolean;
  /** The ids of descendants to kill first. The child then has a little time to clean up after them and end. */
  culprits?(): number[];
}

export interface ChildResult {
  /** Null if a signal ended it. */
  status: number | null;
  output: string;
}

/** Both in milliseconds. */
const WATCHDOG_INTERVAL = 500;
const GRACE = 15_000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const interruption = new AbortController();
const interrupt = (): void => interruption.abort(new InputError('interrupted.'));

/** From now on a signal makes `runChild` throw, so that work in progress can be undone. */
function catchInterrupts(): void {
  for (const signal of SIGNALS) if (!process.listeners(signal).includes(interrupt)) process.on(signal, interrupt);
}

/** A negative id stands for a process group. */
function kill(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has already exited.
  }
}

function killTree(pid: number, signal: NodeJS.Signals): void {
  // Outside Windows tree-kill needs procps, which small container images lack.
  if (process.platform !== 'win32' && spawnSync('pgrep', ['-V']).error) kill(pid, signal);
  else treeKill(pid, signal, () => undefined);
}

const exitOf = (child: ChildProcess): Promise<number | null> =>
  new Promise((resolve, reject) => child.on('error', reject).on('close', resolve));

export async function runChild(command: string, args: readonly string[], options: ChildOptions): Promise<ChildResult> {
  catchInterrupts();
  const { signal } = interruption;
  signal.throwIfAborted();
  const { cwd, env, output, shell, timeLimit, isStuck, culprits } = options;
  // A separate process group can be killed with all its orphans, but has no terminal.
  const detached = output === 'capture' && process.platform !== 'win32';
  const stream = ({ inherit: 'inherit', stderr: 2, capture: 'pipe' } as const)[output];
  const stdin = output === 'inherit' ? 'inherit' : 'ignore';
  const child = spawn(command, args, { cwd, env, shell, detached, stdio: [stdin, stream, stream] });
  const { pid } = child;
  let captured = '';
  for (const pipe of [child.stdout, child.stderr]) pipe?.setEncoding('utf8').on('data', (text) => (captured += text));

  let lastResort: NodeJS.Timeout | undefined;
  const killAll = (): void => void (pid && killTree(pid, 'SIGKILL'));
  const endHung = (): void => {
    if (lastResort) return;
    const first = culprits?.() ?? [];
    for (const each of first) killTree(each, 'SIGKILL');
    lastResort = setTimeout(killAll, first.length > 0 ? GRACE : 0);
  };
  const onSignal = (): void => {
    if (lastResort) return killAll();
    if (pid) killTree(pid, 'SIGTERM');
    lastResort = setTimeout(killAll, GRACE);
  };
  const timer = timeLimit === undefined ? undefined : setTimeout(endHung, timeLimit);
  const watchdog = isStuck && setInterval(() => !lastResort && isStuck() && endHung(), WATCHDOG_INTERVAL);
  for (const name of SIGNALS) process.on(name, onSignal);
  // Processes that it left running would keep the pipes open.
  if (detached && pid) child.on('exit', () => kill(-pid, 'SIGKILL'));
  try {
    const status = await exitOf(child);
    signal.throwIfAborted();
    return { status, output: captured };
  } finally {
    for (const each of [timer, watchdog, lastResort]) clearTimeout(each);
    for (const name of SIGNALS) process.off(name, onSignal);
  }
}
