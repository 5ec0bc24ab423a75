import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { commandOf, filesIn, newcomer } from '../../support/cli.js';
import { environmentFor, isJest } from '../../support/project.js';

test('an edit that breaks a test outside the filter, or the types, is put back with the reason', async () => {
  const compilerOptions = { allowJs: true, checkJs: true, noUnusedParameters: true, types: [], lib: ['es5'] };
  const project = newcomer('jest29', {
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, skipLibCheck: true } }),
    'a (1).test.js': `const inherited = vi.fn();
test('first', () => {
  inherited.mockReturnValue(1);
});
test('first too', () => {
  const withRate = (five) => vi.fn().mockReturnValue(five);
  withRate(5);
});
test('second', () => expect(inherited()).toBe(1));
`,
  });
  const before = filesIn(project.root);
  const { status, stdout, stderr } = await project.command(['fix', '--', '-t', 'first']);
  expect(stdout).toContain('a (1).test.js:3:13 inherited: without it, the test "second" fails: ');
  expect(stdout).toContain("without it, the type check fails: TS6133: 'five' is declared but its value is never read.");
  expect(stderr).toContain('[0/2] Proving edits, round 1: trying 2 against 1 test file and the types');
  expect(stderr).toMatch(/^\[1\/2\] Proving edits.*\n\[2\/2\] Proved 0 edits$/m);
  expect(status).toBe(1);
  expect(filesIn(project.root)).toEqual(before);
});

test('a line in a helper is fixed, and one that the strict preset reports but a test uses is not', async () => {
  const project = newcomer('vitest4', {
    'vitest.config.mjs': 'export default { test: { globals: true } };',
    'strict-doubles.config.json': '{ "preset": "strict" }',
    'helper.js': 'export const clock = vi.fn(() => 5);\n',
    'a.test.js': `import './helper.js';
const rate = vi.fn();
beforeEach(() => { rate.mockReturnValue(1); });
test('asks', () => { rate(); });
test('does not', () => {});
`,
    'b.test.js': `import './helper.js';\ntest('b', () => {});`,
  });
  const before = filesIn(project.root);
  // Another shard may use the helper's line.
  await project.command(['fix', '--', '--shard=1/2']);
  expect(filesIn(project.root)).toEqual(before);
  await project.command(['fix']);
  expect(filesIn(project.root)).toEqual({ ...before, 'helper.js': 'export const clock = vi.fn();\n' });
});

test.skipIf(process.platform === 'win32').for(['SIGINT', 'SIGKILL'])('%s leaves no unproved edit', async (signal) => {
  const project = newcomer('jest30', { 'a.test.js': `test('a', () => {\n  const f = vi.fn(() => 1);\n});\n` });
  const before = filesIn(project.root);
  const fix = spawn(process.execPath, [commandOf('jest30'), 'fix'], {
    cwd: project.root,
    env: environmentFor('jest30'),
  });
  let edited;
  fix.stderr.on('data', (text) => {
    if (!String(text).includes('Proving edits')) return;
    edited = project.read('a.test.js');
    fix.kill(signal);
  });
  const [status] = await once(fix, 'close');
  expect(edited).toContain('jest.fn();');
  if (signal === 'SIGINT') expect(status).toBe(2);
  else {
    const killed = filesIn(project.root);
    expect((await project.command(['fix', '--dry-run'])).stderr).toContain('A fix was killed before it finished');
    expect((await project.command(['baseline'])).stderr).toContain('a.test.js may hold an unproved edit');
    expect(filesIn(project.root)).toEqual(killed);
    // No test file matches, so that nothing but the recovery happens.
    const { stderr } = await project.command(['fix', '--', 'nothing']);
    expect(stderr).toContain('Restored a.test.js, where a fix was killed before it finished.');
  }
  expect(filesIn(project.root)).toEqual(before);
});

const GLOBALS = { 'vitest.config.mjs': 'export default { test: { globals: true } };' };

test('an edit that makes a new finding is put back, and a default that a test needs alone is not tried', async () => {
  const project = newcomer('jest30', {
    'a.test.js': `test('a', () => {\n  const send = vi.fn();\n  send(1);\n  send.mockReturnValue(true);\n});\n`,
    'b.test.js': `const rate = vi.fn(() => 1);
test('a', () => expect(rate.mockReturnValue(2)()).toBe(2));
test('b', () => expect(rate()).toBeGreaterThan(0));
`,
  });
  const before = filesIn(project.root);
  const { stdout } = await project.command(['fix']);
  expect(stdout).toContain('send: without it, there is a new unverified-mock finding: send was called once');
  expect(stdout).toMatch(/b\.test\.js:1:\d+ rate: a test may need it when it runs alone/);
  expect(filesIn(project.root)).toEqual(before);
});

test('a file that is saved during the run, and a read-only folder, are left while the rest is fixed', async () => {
  const dead = `test('a', () => {\n  vi.fn(() => 1);\n});\n`;
  const saves = `import fs from 'node:fs';\n${dead}afterAll(() => fs.writeFileSync('saved.test.js', '// saved'));\n`;
  const project = newcomer('vitest4', {
    ...GLOBALS,
    'saved.test.js': saves,
    'locked/b.test.js': dead,
    'c.test.js': dead,
  });
  fs.chmodSync(path.join(project.root, 'locked'), 0o555);
  const { stdout, status } = await project.command(['fix']);
  fs.chmodSync(path.join(project.root, 'locked'), 0o755);
  expect(stdout).toContain('locked/b.test.js:2:6 An unnamed double: the file or its folder is read-only');
  expect(stdout).toContain('saved.test.js was saved while fix ran, and stays as you saved it. Run fix again.');
  expect(['saved.test.js', 'locked/b.test.js', 'c.test.js'].map(project.read)).toEqual([
    '// saved',
    dead,
    dead.replace('() => 1', ''),
  ]);
  expect(status).toBe(1);
});

test("the project's formatter shapes each edit, and its lint script judges it without rewriting a file", async () => {
  const rules = { 'no-unused-vars': 'error', 'prefer-const': 'error' };
  const project = newcomer('jest30', {
    'package.json': JSON.stringify({ scripts: { test: 'jest', lint: 'eslint --fix .' } }),
    'eslint.config.mjs': `export default [{ rules: ${JSON.stringify(rules)} }];`,
    '.prettierrc': '{ "singleQuote": true }',
    'untidy.js': 'let a = 1;\nexport { a };\n',
    'a.test.js': `test('a', () => {
  const get = vi.fn();
  get
    .mockReturnValueOnce('a')
    .mockReturnValueOnce('a long value that no call asks for')
    .mockReturnValueOnce('another');
  expect(get()).toBe('a');
});

test.each([1])('b', (row) => {
  vi.fn().mockReturnValue(row);
});
`,
  });
  const before = filesIn(project.root);
  const { stdout } = await project.command(['fix']);
  expect(stdout).toContain(`without it, "eslint --fix ." fails: error 'row' is defined but never used no-unused-vars`);
  const fixed = before['a.test.js'].replace(/get\n[^;]*/, "get.mockReturnValueOnce('a')");
  expect(filesIn(project.root)).toEqual({ ...before, 'a.test.js': fixed });
});

test.for(['jest29', 'vitest4'])('%s: signs of a broken test stay, unless --all is given', async (runner) => {
  const project = newcomer(runner, {
    ...(!isJest(runner) && GLOBALS),
    'quota.js': `export async function allows(request, store) {
  if (request === null) throw new TypeError('no request');
  try {
    return store.used(request.user.id) < 5;
  } catch {
    return false;
  }
}
`,
    'a.test.js': `import { allows } from './quota.js';
const store = { used: vi.fn() };
afterEach(() => void store.used.mockReset());
test('crashes', async () => {
  store.used.mockReturnValue(9);
  expect(await allows({}, store)).toBe(false);
});
test('means to throw', async () => {
  store.used.mockReturnValue(1);
  await expect(allows(null, store)).rejects.toThrow('no request');
});
test('outage', () => {
  store.used.mockRejectedValue(new Error('down')).mockReturnValue(2);
  expect(vi.fn(() => 1)()).toBe(1);
});
`,
  });
  const { stdout } = await project.command(['fix']);
  expect(stdout.slice(stdout.indexOf('These tests')))
    .toBe(`These tests are about a guard, and without their answers might pass even if the guard were gone:
  a.test.js › means to throw
    a.test.js:9:14 store.used

These tests may not reach the code that they were written for:
  a.test.js › crashes
    A TypeError was thrown at quota.js:4 and swallowed (Cannot read properties of undefined (reading 'id')):
      a.test.js:5:14 store.used
  a.test.js › outage
    The answer is an error, so an error path never ran:
      a.test.js:13:14 store.used

Check each of them. To delete their unused answers anyway: npx strict-doubles fix --all
`);
  expect(project.read('a.test.js').match(/mock\w+Value\(./g)).toEqual([
    'mockReturnValue(9',
    'mockReturnValue(1',
    'mockRejectedValue(n',
    'mockReturnValue(2',
  ]);
  await project.command(['fix', '--all']);
  expect(project.read('a.test.js')).not.toMatch(/Value/);
});
