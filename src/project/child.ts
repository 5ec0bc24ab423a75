// Runs child processes, and stops them when we are interrupted.
import { spawn } from 'node:child_process';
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
}

export interface ChildResult {
  /** Null if a signal ended it. */
  status: number | null;
  output: string;
}

const WATCHDOG_INTERVAL = 500;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const interruption = new AbortController();
const interrupt = (): void => interruption.abort(new InputError('interrupted.'));

/** From now on a signal makes `runChild` throw, so that work in progress can be undone. */
function catchInterrupts(): void {
  for (const signal of SIGNALS) if (!process.listeners(signal).includes(interrupt)) process.on(signal, interrupt);
}

export async function runChild(command: string, args: readonly string[], options: ChildOptions): Promise<ChildResult> {
  catchInterrupts();
  const { signal } = interruption;
  signal.throwIfAborted();
  const { cwd, env, output, shell, timeLimit, isStuck } = options;
  // A separate process group can be killed with all its workers, but has no terminal.
  const detached = output === 'capture' && process.platform !== 'win32';
  const stream = ({ inherit: 'inherit', stderr: 2, capture: 'pipe' } as const)[output];
  const stdin = output === 'inherit' ? 'inherit' : 'ignore';
  const child = spawn(command, args, { cwd, env, shell, detached, stdio: [stdin, stream, stream] });
  const end = (): void => {
    try {
      if (detached && child.pid) process.kill(-child.pid, 'SIGKILL');
      else child.kill(child.killed ? 'SIGKILL' : 'SIGTERM');
    } catch {
      // It has already exited.
    }
  };
  let captured = '';
  for (const pipe of [child.stdout, child.stderr]) pipe?.setEncoding('utf8').on('data', (text) => (captured += text));
  const timer = timeLimit === undefined ? undefined : setTimeout(end, timeLimit);
  const watchdog = isStuck && setInterval(() => isStuck() && end(), WATCHDOG_INTERVAL);
  for (const name of SIGNALS) process.on(name, end);
  // Processes that it left running would keep the pipes open.
  if (detached) child.on('exit', end);
  try {
    const status = await new Promise<number | null>((resolve, reject) =>
      child.on('error', reject).on('close', resolve),
    );
    signal.throwIfAborted();
    return { status, output: captured };
  } finally {
    clearTimeout(timer);
    clearInterval(watchdog);
    for (const name of SIGNALS) process.off(name, end);
  }
}
