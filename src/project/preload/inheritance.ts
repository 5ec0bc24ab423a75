// Gets the preload into every Node process between the test script and the runner, whatever they do to `NODE_OPTIONS`.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { builtFile, PLAN_VARIABLE, shimFolderIn } from './plan.ts';

type Env = NodeJS.ProcessEnv;

const REQUIRE = `--require ${JSON.stringify(builtFile('preload.cjs'))}`;

/** On Windows, a copy of `process.env` may spell it `Path`. */
export const pathVariableIn = (env: Env): string =>
  (process.platform === 'win32' && Object.keys(env).find((name) => name.toUpperCase() === 'PATH')) || 'PATH';

/** Changes `env` back to what the script alone would have made it. */
export function removePreload(env: Env, planFolder: string): void {
  const name = pathVariableIn(env);
  const folders = env[name]?.split(path.delimiter).filter((each) => each !== shimFolderIn(planFolder));
  if (folders) env[name] = folders.join(path.delimiter);
  const options = env.NODE_OPTIONS?.replaceAll(REQUIRE, '').trim();
  if (options) env.NODE_OPTIONS = options;
  else delete env.NODE_OPTIONS;
  Reflect.deleteProperty(env, PLAN_VARIABLE);
}

export function withPreload(given: Env, planFolder: string): Env {
  const env = { ...given };
  removePreload(env, planFolder);
  const name = pathVariableIn(env);
  if (env[name]) env[name] = shimFolderIn(planFolder) + path.delimiter + env[name];
  // Ours comes last: under Yarn's Plug'n'Play, an earlier one makes our files readable.
  return { ...env, NODE_OPTIONS: `${env.NODE_OPTIONS ?? ''} ${REQUIRE}`.trim(), [PLAN_VARIABLE]: planFolder };
}

/** In `NODE_OPTIONS=… jest` the shell replaces the variable, so a `node` that comes first on `PATH` puts ours back. */
export function writeNodeShim(planFolder: string): void {
  const folder = shimFolderIn(planFolder);
  const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const script = `#!/bin/sh
shims=${quoted(folder)}
preload=${quoted(REQUIRE)}
case "$NODE_OPTIONS" in *"$preload"*) ;; *) export NODE_OPTIONS="$NODE_OPTIONS $preload" ;; esac
exec "$(PATH="\${PATH##*"$shims":}"; command -v node || echo ${quoted(process.execPath)})" "$@"
`;
  fs.mkdirSync(folder);
  if (process.platform !== 'win32') fs.writeFileSync(path.join(folder, 'node'), script, { mode: 0o755 });
}

interface Spawner {
  spawn(options: { envPairs?: string[] }): unknown;
}

/** Tools such as cross-env give a child an environment of their own making. `adjust` has the last word on it. */
export function adjustChildEnvironments(adjust: (env: Env) => Env): void {
  // Every asynchronous way to start a process ends in this method.
  const spawner = childProcess.ChildProcess.prototype as unknown as Spawner;
  const { spawn } = spawner;
  spawner.spawn = function (options) {
    const given = options.envPairs?.map((pair) => /^(.[^=]*)=(.*)$/s.exec(pair)?.slice(1) ?? [pair, '']);
    const env = given && adjust(Object.fromEntries(given) as Env);
    if (env) options.envPairs = Object.entries(env).map((entry) => entry.join('='));
    return spawn.call(this, options);
  };
  const apply = (start: (...args: unknown[]) => unknown, self: unknown, args: unknown[]): unknown => {
    const at = args.findIndex((each) => typeof each === 'object' && each !== null && !Array.isArray(each));
    const options = args[at] as { env?: Env } | undefined;
    const adjusted = { ...options, env: adjust(options?.env ?? process.env) };
    return start.apply(self, at < 0 ? [...args.filter(Boolean), adjusted] : args.with(at, adjusted));
  };
  for (const name of ['spawnSync', 'execSync', 'execFileSync'] as const)
    Object.assign(childProcess, { [name]: new Proxy(childProcess[name] as () => unknown, { apply }) });
  syncBuiltinESMExports();
}
