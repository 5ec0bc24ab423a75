import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { createProject, execute, isJest, runnerHome } from './project.js';

export const family = (runner) => runner.replace(/\d+$/, '');

/** A report without what changes from run to run: times, folders, and the order in which files end. */
export function steady(output, root) {
  const text = output
    .replaceAll(root, '<root>')
    .replace(/\b\d+ ms\b|\b\d+\.\d s\b/g, '<time>')
    .replace(/^(Test results|JSON report|blob report) written to.*\n/gm, '')
    // On a busy machine, any test can be slow.
    .replace(/^ {2}slow {2}.*\n/gm, '')
    // On a busy machine, Jest gives up waiting for a worker to end.
    .replace(/^A worker process has failed to exit gracefully.*\n/m, '');
  const fileLine = /^(PASS|FAIL|SKIP) .*\n/gm;
  return (text.match(fileLine) ?? []).sort().join('') + text.replace(fileLine, '');
}

/** Runs the package's command, as installed beside `runner`. */
export function runCommand(runner, root, args, env) {
  const command = path.join(runnerHome(runner), 'node_modules', 'strict-doubles', 'dist', 'cli.mjs');
  return execute(runner, root, process.execPath, [command, ...args], env);
}

/** A project that stays on disk for several runs, and is removed when the test ends. */
export function openProject(runner, files, config = {}) {
  const settings = { setupFiles: ['strict-doubles/setup'], reporters: ['strict-doubles/reporter'], ...config };
  const configFile = isJest(runner)
    ? { 'jest.config.json': JSON.stringify(settings) }
    : { 'vitest.config.mjs': `export default ${JSON.stringify({ test: { globals: true, ...settings } })};` };
  const root = createProject(runner, { ...configFile, ...files });
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const [command, ...own] = isJest(runner) ? ['jest'] : ['vitest', 'run'];
  const read = (name) => fs.readFileSync(path.join(root, name), 'utf8');
  return {
    root,
    read,
    readJson: (name) => JSON.parse(read(name)),
    run: (args = [], env = {}) => execute(runner, root, command, [...own, ...args], env),
    command: (args, env) => runCommand(runner, root, args, env),
  };
}
