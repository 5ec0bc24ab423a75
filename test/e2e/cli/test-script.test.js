import { expect, test } from 'vitest';
import { filesIn, newcomer } from '../../support/cli.js';
import { isJest } from '../../support/project.js';

/** It fails unless it has the script's environment, and no trace of how we got there. */
const checking = (name, env) => `test('runs', () => {
  expect(process.env).toMatchObject(${JSON.stringify(env)});
  expect(process.env.PATH).not.toContain('strict-doubles-shim');
  const ${name} = vi.fn();
  ${name}.mockReturnValue(1);
});`;
const LIVE = `test('live', () => process.getBuiltinModule('fs').writeFileSync('dev.db', ''));`;
const VITEST_CONFIG = { 'vitest.config.mjs': 'export default { test: { globals: true } };' };
const withScripts = (scripts) => ({ 'package.json': JSON.stringify({ scripts }) });

/** As cross-env does, it replaces `NODE_OPTIONS`. */
const WRAPPER = `const [program, ...args] = process.argv.slice(2);
const env = { ...process.env, NODE_OPTIONS: '--no-warnings', PATH: process.env.PATH.replace(/[^:]*shim:/, '') };
require('child_process').spawn(program, args, { env, stdio: 'inherit' }).on('exit', process.exit);`;

test.each([
  ['jest29', 'jest -i --watchAll -u --coverage --testPathIgnorePatterns live cart', 'jest -i unit/cart'],
  ['vitest4', 'vitest watch --coverage unit --exclude "**/cart*"', 'vitest --watch unit/cart'],
])('%s: fix and its reruns go through each step of the script, inside its filters', async (runner, first, second) => {
  const project = newcomer(runner, {
    ...withScripts({
      test: 'export DB=test && npm run first && npm run second',
      first: `NODE_OPTIONS=--no-deprecation ${first}`,
      second: `node wrapper.cjs ${second}`,
    }),
    ...(!isJest(runner) && VITEST_CONFIG),
    'wrapper.cjs': WRAPPER,
    'unit/menu.test.js': checking('menu', { DB: 'test', NODE_OPTIONS: '--no-deprecation' }),
    'unit/cart.test.js': checking('cart', { DB: 'test', NODE_OPTIONS: '--no-warnings' }),
    'live.test.js': LIVE,
  });
  const before = Object.keys(filesIn(project.root));
  const { status, stdout, stderr } = await project.command(['fix']);
  expect(stderr).toContain('Running npm run test');
  expect([status, stdout]).toEqual([0, expect.stringContaining('Removed 2 unused answers')]);
  expect(Object.keys(filesIn(project.root))).toEqual(before);
});

test('a finding does not end the script and is shown if the script hides it, and a failed test ends it', async () => {
  const project = newcomer('jest30', {
    ...withScripts({ test: 'jest -i cart 2> hidden && jest -i broken && echo deployed > log' }),
    'cart.test.js': checking('cart', {}),
    'broken.test.js': `test('broken', () => expect(1).toBe(2));`,
  });
  const { status, stdout } = await project.command();
  expect([status, stdout]).toEqual([1, expect.stringContaining('In all 2 runs: 1 finding, 1 other failure.')]);
  expect(stdout).toContain('cart was given an answer');
  expect(filesIn(project.root)).not.toHaveProperty('log');
});

test.each([
  ['vitest3', `startVitest('test', ['cart'], { watch: true })`],
  ['vitest5', `startVitest(['cart'], { watch: true })`],
])("%s: a program that starts Vitest's API is reached too", async (runner, call) => {
  const project = newcomer(runner, {
    ...VITEST_CONFIG,
    'start.mjs': `import { startVitest } from 'vitest/node'; await ${call};`,
    'cart.test.js': checking('cart', {}),
    'live.test.js': LIVE,
  });
  const { status, output } = await project.command(['--command', 'node start.mjs']);
  expect([status, output]).toEqual([1, expect.stringContaining('cart was given an answer')]);
  expect(filesIn(project.root)).not.toHaveProperty(['dev.db']);
});
