import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProject, execute, isJest, runnerHome } from '../support/project.js';
import { temporaryFolder } from '../support/scratch.js';

const PACKAGE = path.join(import.meta.dirname, '..', '..');
const scratch = temporaryFolder('installed app ');
const TEST = `const { lenient } = require('strict-doubles');
test('leaves a stub', () => {
  lenient(vi.fn(() => 1));
  const rate = vi.fn(() => 1);
});`;
const OURS = { setupFiles: ['strict-doubles/setup'], reporters: ['strict-doubles/reporter'] };

function projectFiles(runner, jestConfig) {
  if (isJest(runner))
    return {
      'a.test.js': TEST.replaceAll('vi.', 'jest.'),
      'jest.config.json': JSON.stringify({ ...OURS, ...jestConfig }),
    };
  return {
    'a.test.js': TEST.replace(/const (.*) = require\((.*)\)/, 'import $1 from $2'),
    'vitest.config.mjs': `export default ${JSON.stringify({ test: { globals: true, ...OURS } })};`,
  };
}

async function expectOneFinding(runner, root, command) {
  const run = await execute(runner, root, command, isJest(runner) ? [] : ['run'], {
    STRICT_DOUBLES_JSON: 'report.json',
  });
  expect(run.output).toContain('rate was given an answer that no call used.');
  const { findings } = JSON.parse(fs.readFileSync(path.join(root, 'report.json'), 'utf8'));
  expect([run.status, findings.map(({ file, line }) => `${file}:${line}`)]).toEqual([1, ['a.test.js:4']]);
}

let tarball;
beforeAll(() => {
  // Packed from the staged copy: packing the working tree would build it again under the other tests.
  const staged = path.join(scratch, 'staged');
  const { scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(PACKAGE, 'package.json'), 'utf8'));
  expect(scripts.prepare, 'an install from a git URL builds with it').toBe('npm run build');
  for (const entry of manifest.files)
    fs.cpSync(path.join(PACKAGE, entry), path.join(staged, entry), { recursive: true });
  fs.writeFileSync(path.join(staged, 'package.json'), JSON.stringify(manifest));
  tarball = path.join(staged, execFileSync('npm', ['pack', '--silent'], { cwd: staged, encoding: 'utf8' }).trim());
});
afterAll(() => fs.rmSync(scratch, { recursive: true }));

test.each([
  ['jest30', 'jest', 'vitest', []],
  ['vitest3', 'vitest', 'jest', ['vite']],
])(
  '%s: installed by pnpm from the tarball, without the other runner',
  async (runner, name, other, extras) => {
    const root = path.join(scratch, runner);
    const pinned = JSON.parse(fs.readFileSync(path.join(runnerHome(runner), 'package.json'), 'utf8')).devDependencies;
    const devDependencies = {
      ...Object.fromEntries([name, ...extras].map((each) => [each, pinned[each]])),
      'strict-doubles': `file:${tarball}`,
    };
    const files = {
      ...projectFiles(runner, { testEnvironment: 'strict-doubles/environment' }),
      'package.json': JSON.stringify({ devDependencies }),
    };
    fs.mkdirSync(root);
    for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(root, file), text);
    const install = await execute(runner, root, path.join(PACKAGE, 'node_modules', '.bin', 'pnpm'), [
      'install',
      '--prefer-offline',
      '--ignore-scripts',
    ]);
    expect(install.status, install.output).toBe(0);
    expect(
      fs.readdirSync(path.join(root, 'node_modules', '.pnpm')).filter((each) => each.startsWith(`${other}@`)),
    ).toEqual([]);
    await expectOneFinding(runner, root, path.join(root, 'node_modules', '.bin', name));
  },
  240_000,
);

test.each([
  ['jest29', 'jest'],
  ['vitest5', 'vitest'],
])('%s: linked from a workspace', async (runner, command) => {
  const root = createProject(runner, projectFiles(runner));
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.symlinkSync(PACKAGE, path.join(root, 'node_modules', 'strict-doubles'), 'junction');
  try {
    await expectOneFinding(runner, root, command);
  } finally {
    fs.rmSync(root, { recursive: true });
  }
});
