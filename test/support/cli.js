import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { createProject, execute, isJest, runnerHome } from './project.js';

/** Every file under `root` but the runner's cache, by its path, as Latin-1 so that each byte counts. */
export function filesIn(root) {
  const entries = fs
    .readdirSync(root, { recursive: true })
    .filter((name) => !name.startsWith('node_modules'))
    .sort();
  const files = entries.filter((name) => fs.statSync(path.join(root, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(root, name), 'latin1')]));
}

export const commandOf = (runner) => path.join(runnerHome(runner), 'node_modules', 'strict-doubles', 'dist', 'cli.mjs');

/** A project that has not heard of strict-doubles, in a folder with a space in its name. */
export function newcomer(runner, files) {
  // These projects lie within the repository, whose own config Vitest and `init` would find by looking outward.
  if (!isJest(runner) && !Object.keys(files).some((name) => /^vite(st)?\.config\./.test(name)))
    throw new Error('Give the project a Vitest config of its own.');
  const manifest = JSON.stringify({ devDependencies: { [runner.replace(/\d+$/, '')]: '*' } });
  const made = createProject(runner, { 'package.json': manifest, ...files });
  const root = `${made} x`;
  fs.renameSync(made, root);
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const read = (name) => fs.readFileSync(path.join(root, name), 'utf8');
  return {
    root,
    read,
    edit(name, from, to) {
      const text = read(name);
      if (!text.includes(from)) throw new Error(`${name} has no ${from}`);
      fs.writeFileSync(path.join(root, name), text.replace(from, to));
    },
    entries: () => JSON.parse(read('strict-doubles.baseline.json')).files,
    // The `node` on the path is the one that the runner needs.
    command: (args = [], env = {}) => execute(runner, root, 'node', [commandOf(runner), ...args], env),
    test: (args = []) =>
      isJest(runner)
        ? execute(runner, root, 'jest', ['-i', ...args])
        : execute(runner, root, 'vitest', ['run', ...args]),
  };
}
