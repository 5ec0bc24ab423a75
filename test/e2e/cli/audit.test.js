import { expect, test } from 'vitest';
import { filesIn, newcomer } from '../../support/cli.js';

const VITEST = { 'vitest.config.mjs': 'export default { test: { globals: true, update: true } };' };
const asking = (title, body) => `test('${title}', async () => { const ask = vi.fn(() => true); ${body} });`;
const TESTS = [
  asking('rejects late', `if (!ask()) setTimeout(() => Promise.reject(new Error('late')), 5);`),
  asking('cannot tell', `await new Promise((done) => setTimeout(done, ask() ? 50 : 60));`),
  asking(
    'would wipe',
    `const disk = { wipe: () => fs.writeFileSync('wiped', '') }; vi.spyOn(disk, 'wipe'); if (!ask()) disk.wipe();`,
  ),
  asking('would write', `if (!ask()) writeFileSync('written', '');`),
  asking('has a snapshot', 'expect(String(ask())).toMatchInlineSnapshot(`"true"`);'),
  asking('swallows', 'try { if (!ask()) null.id; } catch {}'),
  `test('greets', () => expect({ name: 'Kim', age: 41 }.name).toBe('Kim'));`,
];
const suite = (tests) => ({ 'a.test.js': [`import fs, { writeFileSync } from 'node:fs';`, ...tests].join('\n') });

async function audit(project, args = []) {
  const run = await project.command(['audit', ...args], { STRICT_DOUBLES_JSON: 'node_modules/report.json' });
  const { findings } = JSON.parse(project.read('node_modules/report.json'));
  return { ...run, found: findings.map(({ rule, test }) => `${rule}: ${test}`) };
}

test.each([
  ['jest30', {}, `process.kill(process.pid, 'SIGKILL')`],
  ['vitest5', VITEST, undefined],
])('%s: audit survives what a changed answer does, and leaves no trace', async (runner, config, crash) => {
  const crashing = crash ? [asking('crashes', `if (!ask()) ${crash};`)] : [];
  const levels = { 'strict-doubles.config.json': '{ "rules": { "unread-data": "error", "unverified-spy": "off" } }' };
  const project = newcomer(runner, { ...suite([...crashing, ...TESTS]), ...config, ...levels });
  const before = filesIn(project.root);
  const { status, found, stdout, stderr } = await audit(project);
  expect([status, found]).toEqual([1, ['irrelevant-answer: cannot tell', 'unread-data: greets']]);
  expect(stdout).toContain(`a.test.js › swallows\n    a TypeError was thrown at a.test.js:${crash ? 8 : 7} `);
  expect(stderr).toContain('[run 2] Tracking reads, in 1 test file');
  expect(filesIn(project.root)).toEqual(before);
  if (crash) expect((await project.test(['--onlyFailures'])).output).toContain('No failed test found');
  // No instrumented text is left in the runner's cache.
  expect((await project.test()).status).toBe(0);
});

test('under ts-jest, fix --minimal removes the unread fields, and lists one that the types require', async () => {
  const project = newcomer('jest29', {
    'jest.config.json': '{ "preset": "ts-jest" }',
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "types": [], "lib": ["es5"], "skipLibCheck": true } }',
    'a.test.ts': `declare const test: (title: string, body: () => unknown) => void;
const greet = (user: { name: string; id: number; age?: number }) => void user.name;
test('greets', () => greet({ name: 'Kim', id: 7, age: 41 }));
`,
  });
  const { status, stdout } = await project.command(['fix', '--minimal']);
  expect([status, stdout]).toEqual([0, expect.stringContaining('a.test.ts:3:43 id: the types require it')]);
  expect(project.read('a.test.ts')).toContain(`greet({ name: 'Kim', id: 7 })`);
});
