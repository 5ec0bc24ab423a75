// Sees what a test does outside its process, at Node's own functions, and can make those throw before they act.
import { AsyncLocalStorage } from 'node:async_hooks';
import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import fs from 'node:fs';
import { Module, syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import workerThreads from 'node:worker_threads';
import type { Method } from './native-mock.ts';

export type SideEffect = 'disk' | 'process' | 'connection' | 'addon';

/** Returns the error to throw in place of the effect, if it must not happen. */
export type SideEffectListener = (effect: SideEffect) => Error | undefined;

/** Whether a call with these arguments has the effect. */
type Condition = (args: readonly unknown[], self: unknown) => boolean;

/** Each comes with a callback, as `…Sync` and in `fs.promises`, as far as this Node has them. */
const CHANGE_A_PATH = `appendFile chmod chown copyFile cp createWriteStream lchmod lchown link lutimes mkdir mkdtemp
  mkdtempDisposable rename rm rmdir symlink truncate unlink utimes writeFile`.split(/\s+/);
const CHANGE_A_DESCRIPTOR = ['fchmod', 'fchown', 'ftruncate', 'futimes', 'write', 'writev'];
const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC } = fs.constants;

const listeners = new Set<SideEffectListener>();
const ownWork = new AsyncLocalStorage<true>();
let isHooked = false;

const isStandardStream = (descriptor: unknown): boolean => descriptor === 1 || descriptor === 2;

const opensForWriting: Condition = ([, flags]) =>
  typeof flags === 'number'
    ? (flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC)) !== 0
    : typeof flags === 'string' && /[wa+]/.test(flags);

/** A proxy keeps the function's own properties, such as the one that `util.promisify` reads. */
function hook(owner: object, keys: readonly string[], effect: SideEffect, applies: Condition = () => true): void {
  const announce = (args: readonly unknown[], self: unknown): void => {
    if (ownWork.getStore() || !applies(args, self)) return;
    for (const listener of listeners) {
      const refusal = listener(effect);
      if (refusal) throw refusal;
    }
  };
  for (const key of keys) {
    const native: unknown = Reflect.get(owner, key);
    if (typeof native !== 'function') continue;
    const hooked = new Proxy(native as Method, {
      apply: (target, self, args) => (announce(args, self), Reflect.apply(target, self, args) as unknown),
      construct: (target, args, made) => (announce(args, undefined), Reflect.construct(target, args, made) as object),
    });
    Reflect.set(owner, key, hooked);
  }
}

function hookNode(): void {
  const withSync = (names: readonly string[]): string[] => names.flatMap((name) => [name, `${name}Sync`]);
  for (const owner of [fs, fs.promises]) {
    hook(owner, withSync([...CHANGE_A_PATH, ...CHANGE_A_DESCRIPTOR]), 'disk', ([to]) => !isStandardStream(to));
    hook(owner, withSync(['open']), 'disk', opensForWriting);
  }
  // From Node 22. It writes without `fs`.
  const sqlite = process.getBuiltinModule?.('node:sqlite' as string);
  if (sqlite) hook(sqlite, ['DatabaseSync'], 'disk', ([file]) => file !== ':memory:');

  hook(childProcess.ChildProcess.prototype, ['spawn'], 'process');
  hook(childProcess, ['spawnSync', 'execSync', 'execFileSync'], 'process');
  // A thread has its own copies of Node's modules, without these hooks.
  hook(workerThreads, ['Worker'], 'process');
  // Jest gives tests a copy of `process`, whose `kill` still calls this.
  hook(process, ['_kill'], 'process', ([pid, signal]) => pid !== process.pid && signal !== 0);

  // A write also shows a connection that was opened before the file started.
  const isOutward: Condition = (_args, socket) => !isStandardStream((socket as { fd?: number }).fd);
  hook(net.Socket.prototype, ['connect', 'write'], 'connection', isOutward);
  hook(net.Server.prototype, ['listen'], 'connection');
  hook(dgram.Socket.prototype, ['bind', 'connect', 'send'], 'connection');

  hook(process, ['dlopen'], 'addon');
  // A worker opens an addon once, but Jest requires it again for each test file.
  hook(Module, ['_load'], 'addon', ([request]) => String(request).endsWith('.node'));
  syncBuiltinESMExports();
}

/**
 * Returns the function that removes the listener. The hooks stay for the life of the process, since modules keep the
 * functions that they have imported.
 */
export function onSideEffect(listener: SideEffectListener): () => void {
  if (!isHooked) hookNode();
  isHooked = true;
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** For the work of the runner, such as caching a transformed file. No listener is told of its effects. */
export const withoutListeners = <T>(work: () => T): T => ownWork.run(true, work);
