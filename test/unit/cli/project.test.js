import path from 'node:path';
import { expect, test } from 'vitest';
import { readArguments } from '../../../src/cli/arguments.ts';
import { findProject } from '../../../src/project/project.ts';
import { scratch } from '../../support/scratch.js';

const BOTH = { devDependencies: { jest: '*', vitest: '*' } };

function find(manifest, files = {}, args = []) {
  const root = scratch({ 'package.json': JSON.stringify(manifest), 'src/a.js': '', ...files });
  return findProject(readArguments(args), path.join(root, 'src'));
}

test.each([
  ['vitest', { devDependencies: { vitest: '*' } }],
  ['jest', { ...BOTH, jest: {} }, { 'vite.config.js': '' }],
  ['vitest', { ...BOTH, scripts: { test: 'tsc && vitest' } }, { 'jest.config.js': '' }],
  ['jest', BOTH, { 'vitest.config.js': '' }, ['--', '-c', 'jest.e2e.js']],
  ['vitest', BOTH, {}, ['--runner', 'vitest']],
])('the runner is %s for %j', (runner, manifest, files, args) => {
  expect(find(manifest, files, args).runner).toBe(runner);
});

test('with both runners and no sign of which, the user is asked', () => {
  expect(() => find(BOTH)).toThrow('this project has both Jest and Vitest. Choose one with --runner');
});

test('the test script gives its config, variables and Node flags, and not its filters', () => {
  const scripts = {
    test: 'npm run lint && cross-env TZ=UTC npm run -s unit',
    lint: 'eslint .',
    unit: `A="b c" node --experimental-vm-modules node_modules/jest/bin/jest.js --config 'my conf.js' -i --coverage src`,
  };
  expect(find({ scripts })).toMatchObject({
    env: { TZ: 'UTC', A: 'b c' },
    nodeFlags: ['--experimental-vm-modules'],
    args: ['--config', 'my conf.js', '-i'],
  });
  expect(find({ scripts }, {}, ['--', '-c=other.js', '--maxWorkers=2']).args).toEqual([
    '-c=other.js',
    '--maxWorkers=2',
  ]);
});

test.each([
  [['--prun'], 'unknown option "--prun". Did you mean "--prune"?'],
  [['a.test.js'], 'unexpected argument "a.test.js". Arguments for the runner go after "--".'],
  [['--runner', 'vite'], 'unknown runner "vite". Did you mean "vitest"?'],
])('%j is refused', (args, message) => {
  expect(() => readArguments(args, ['prune'])).toThrow(message);
});
