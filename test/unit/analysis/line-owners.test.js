import { expect, test } from 'vitest';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';
import { placementOf } from '../../../src/source/tests/placement.ts';
import { runSample } from '../../support/sample-runner.js';

const WRITES = `() => { make = () => vi.fn(() => 1); expect(make()()).toBe(1); }`;
const RUNS = `() => { expect(make()).toBeDefined(); }`;

test.each([
  ['a plain test', `test('a (1)', ${WRITES}); test('a (1) again', ${RUNS});`],
  [
    'a test of the same title',
    `describe('x', () => { test('a', ${WRITES}); }); describe('y', () => { test('a', ${RUNS}); });`,
  ],
  ['a template title', `test(\`a \${1}\`, ${WRITES}); test('b', ${RUNS});`],
  ['a table', `test.each([1])('a %s', ${WRITES}); test('b', ${RUNS});`],
  ["a function of the user's", `const scenario = test; scenario('a', ${WRITES}); scenario('b', ${RUNS});`],
  ["a later test's hook", `test('a', ${WRITES}); describe('x', () => { beforeEach(${RUNS}); test('b', () => {}); });`],
])('a function that one test left behind is not blamed on another: %s', async (_kind, code) => {
  for (const preset of ['recommended', 'strict']) {
    const { findings, outcomes } = await runSample(`let make; ${code}`, { config: { preset } });
    expect(outcomes.flatMap(({ errors }) => errors)).toEqual([]);
    expect(findings.filter(({ rule }) => rule === 'unused-stub')).toEqual([]);
  }
});

test("under the strict preset, the line of a file's fixture is not that of the first test", async () => {
  const { findings } = await runSample(
    `const [setUp] = [() => ({ end: vi.fn(() => 1) }), { scope: 'file' }]; let pool;
    test('a', () => { pool = setUp(); }); afterAll(() => { pool.end(); });`,
    { config: { preset: 'strict' } },
  );
  expect(findings).toEqual([]);
});

test.each([
  [`test.extend({ db: [async ({}, use) => { HERE(); }, { scope: 'file' }] });`, 'file'],
  [`test.extend({ db: [async ({}, use) => { HERE(); }, { scope: 'worker' as const }] });`, 'worker'],
  [`test.extend('db', { scope: 'worker' }, () => HERE());`, 'worker'],
  [`test.extend({ db: [async ({}, use) => { HERE(); }, { auto: true }] });`, undefined],
  [`test.extend('db', { scope: 'worker' }, () => stop(pool)); const pool = { end: HERE() };`, 'worker'],
  [`test.extend('db', { scope: 'worker' }, () => stop(pool)); vi.spyOn(pool, 'end').HERE();`, 'worker'],
  [`test.extend('db', { scope: 'worker' }, () => stop(vi, pool)); const clock = { now: vi.HERE() };`, undefined],
  [`test.extend('db', { scope: 'worker' }, () => stop(pool)); test('a', () => pool.end.HERE());`, undefined],
])('the fixture of %s', (text, scope) => {
  const source = new SourceFile('a.ts', text);
  const call = source.calls.find(({ callee }) => (callee.property ?? callee).name === 'HERE');
  expect(placementOf(source, call).fixture).toBe(scope);
});
