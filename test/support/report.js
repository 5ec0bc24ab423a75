import path from 'node:path';
import { execute, runnerHome } from './project.js';

export const family = (runner) => runner.replace(/\d+$/, '');

/** A report without what changes from run to run: times, folders, and the order in which files end. */
export function steady(output, root) {
  const text = output
    .replaceAll(root, '<root>')
    .replace(/\b\d+ ms\b|\b\d+\.\d s\b/g, '<time>')
    .replace(/^(Test results|JSON report|blob report) written to.*\n/gm, '');
  const fileLine = /^(PASS|FAIL|SKIP) .*\n/gm;
  return (text.match(fileLine) ?? []).sort().join('') + text.replace(fileLine, '');
}

/** Runs the package's command, as installed beside `runner`. */
export function runCommand(runner, root, args, env) {
  const command = path.join(runnerHome(runner), 'node_modules', 'strict-doubles', 'dist', 'cli.mjs');
  return execute(runner, root, process.execPath, [command, ...args], env);
}
