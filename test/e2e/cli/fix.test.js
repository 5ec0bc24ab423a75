import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { commandOf, filesIn, newcomer } from '../../support/cli.js';
import { environmentFor } from '../../support/project.js';

test('an edit that breaks a test outside the filter, or the types, is put back with the reason', async () => {
  const compilerOptions = { allowJs: true, checkJs: true, noUnusedLocals: true, types: [], lib: ['es5'] };
  const project = newcomer('jest29', {
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, skipLibCheck: true } }),
    'a (1).test.js': `const inherited = vi.fn();
test('first', () => {
  const five = 5;
  inherited.mockReturnValue(1);
  vi.fn().mockReturnValue(five);
});
test('second', () => expect(inherited()).toBe(1));
`,
  });
  const before = filesIn(project.root);
  const { status, stdout, stderr } = await project.command(['fix', '--', '-t', 'first']);
  expect(stdout).toContain('a (1).test.js:4:13 inherited: without it, the test "second" fails: ');
  expect(stdout).toContain("without it, the type check fails: TS6133: 'five' is declared but its value is never read.");
  expect(stderr).toContain('[0/2] Proving edits: 1 test file and the types');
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
    const { stdout, stderr } = await project.command(['fix', '--dry-run']);
    expect(stderr).toContain('Put back a.test.js, where a fix was killed half-way.');
    expect(stdout).toBe(`--- a/a.test.js
+++ b/a.test.js
@@ -1,3 +1,3 @@
 test('a', () => {
-  const f = jest.fn(() => 1);
+  const f = jest.fn();
 });
`);
  }
  expect(filesIn(project.root)).toEqual(before);
});
