import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readArguments } from '../../../src/cli/arguments.ts';
import { findProject } from '../../../src/project/project.ts';
import { runSuite } from '../../../src/project/run-suite.ts';
import { scratch } from '../../support/scratch.js';

const BOTH = { devDependencies: { jest: '*', vitest: '*' } };

function find(manifest, files = {}, args = []) {
  const root = scratch({ 'package.json': JSON.stringify(manifest), 'src/a.js': '', ...files });
  return findProject(readArguments(args), path.join(root, 'src'));
}

test.each([
  ['vitest', { devDependencies: { vitest: '*' } }],
  ['jest', { ...BOTH, jest: {} }, { 'vite.config.js': '' }],
  ['jest', BOTH, { 'vitest.config.js': '' }, ['--', '-c', 'jest.e2e.js']],
  ['vitest', BOTH, {}, ['--runner', 'vitest']],
])('with no script, the runner is %s for %j', (runner, manifest, files, args) => {
  expect(find(manifest, files, args).title).toBe(runner);
});

test('with both runners and no sign of which, the user is asked', () => {
  expect(() => find(BOTH)).toThrow('this project has both Jest and Vitest. Choose one with --runner');
});

test.each([
  ['test', { test: 'dotenv -- ./run.sh', unit: 'jest' }],
  ['test', { test: 'run-s lint "test:*"', lint: 'eslint', 'test:a': 'vitest', other: 'jest' }],
  ['test:unit', { 'test:unit': 'vitest', 'test:live': 'vitest live' }],
  ['check', { test: 'echo "Error: no test specified" && exit 1', check: 'sh -c "DB=test jest"' }],
  ['legacy', { test: 'vitest', legacy: 'DB=test jest' }, ['--runner', 'jest']],
])('the script that runs is %s in %j', (name, scripts, args) => {
  expect(find({ scripts }, {}, args).commands[0].args).toEqual(['run', name]);
});

test('among several scripts and no "test", the user is asked', () => {
  expect(find({ scripts: { a: 'jest', b: 'jest live' } }).commands[0].refusal).toMatch(
    /run tests: a, b\. Choose one, as in --command/,
  );
});

test.each([
  [{ workspaces: ['packages/*', '!packages/old'] }, {}],
  [{ workspaces: { packages: ['packages/{a,b}/'] } }, {}],
  [{}, { 'pnpm-workspace.yaml': "packages:\n  - packages/** # all\n  - '!**/old'\n" }],
])("a root with no script runs its packages' scripts: %j %j", (manifest, files) => {
  const tested = '{ "scripts": { "test": "jest" } }';
  const packages = Object.fromEntries(['a', 'b', 'old'].map((name) => [`packages/${name}/package.json`, tested]));
  const { commands } = find(manifest, { ...packages, ...files });
  expect(commands.map(({ folder }) => path.basename(folder))).toEqual(['a', 'b']);
});

test.each([
  { test: 'docker compose run --rm app npx jest' },
  { test: 'npm run lint && npm run inside', lint: 'eslint', inside: 'podman exec app npm run unit', unit: 'jest' },
  { test: 'jest unit && docker run image sh -c "jest e2e"' },
  { test: 'jest', posttest: 'ssh builder npm test' },
  { test: 'docker-compose up --exit-code-from tests' },
])('nothing runs for %j', (scripts) => {
  expect(() => runSuite(find({ scripts }), { output: 'capture' })).toThrow(/^nothing was run, .*--command\.$/);
});

test.each([
  { pretest: 'docker compose up -d db', test: './run.sh', posttest: 'docker compose down' },
  { test: 'docker compose run migrate && docker build -t jest . && jest' },
])('a container that only serves the tests is no obstacle: %j', (scripts) => {
  expect(find({ scripts }).commands[0].refusal).toBeUndefined();
});

test('on Windows, a script that replaces NODE_OPTIONS is refused', () => {
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  onTestFinished(() => Object.defineProperty(process, 'platform', { value: platform }));
  const refusalOf = (test) => find({ scripts: { test } }).commands[0].refusal;
  expect(refusalOf('set NODE_OPTIONS=--no-warnings&& jest')).toContain('cross-env');
  expect(refusalOf('set "NODE_OPTIONS=%NODE_OPTIONS% --no-warnings" && jest')).toBeUndefined();
});

test('--command runs as it is written, less the "--" that npm needed for our flags', () => {
  const given = (command) => find({}, {}, ['--command', command]).commands[0];
  expect(given('tsc && A=1 npm test --')).toMatchObject({ program: 'tsc && A=1 npm test', shell: true });
  expect(() => given(' ')).toThrow('--command takes a command');
});

test.each([
  [['--prun'], 'unknown option "--prun". Did you mean "--prune"?'],
  [['a.test.js'], 'unexpected argument "a.test.js". Arguments for the runner go after "--".'],
  [['--runner', 'vite'], 'unknown runner "vite". Did you mean "vitest"?'],
])('%j is refused', (args, message) => {
  expect(() => readArguments(args, ['prune'])).toThrow(message);
});
