import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { newcomer } from '../../support/cli.js';

const names = (entries) => Object.values(entries).flatMap((list) => list.map(({ double }) => double));
const stub = (name) => `const ${name} = vi.fn(); ${name}.mockReturnValue(1);`;

test('a filtered, sharded or failed run keeps the entries of tests that did not run, and pruning adds none', async () => {
  const project = newcomer('jest30', {
    'a.test.js': `${stub('shared')}
      test('one', () => { ${stub('one')} });
      test('two', () => { ${stub('two')} });`,
    'b.test.js': `test('three', () => { ${stub('three')} });`,
    'c.test.js': `test('four', () => { ${stub('four')} });`,
  });
  const prune = (...args) => project.command(['baseline', '--prune', '--', '-i', ...args]);
  await project.command(['baseline', '--', '-i']);
  expect(names(project.entries())).toEqual(['shared', 'one', 'two', 'three', 'four']);

  for (const name of ['shared', 'one', 'two']) project.edit('a.test.js', `${name}.mockReturnValue(1);`, '');
  fs.rmSync(path.join(project.root, 'c.test.js'));
  expect((await prune('-t', 'one')).status).toBe(0);
  expect(names(project.entries())).toEqual(['shared', 'two', 'three', 'four']);

  project.edit('a.test.js', 'const two', 'String(require("strict-doubles").dummy().name); const two');
  project.edit('a.test.js', 'const one', 'jest.fn(() => 2); const one');
  project.edit('b.test.js', 'three.mockReturnValue(1);', '');
  await project.command(['baseline', '--prune', '--', '-i', '--shard=1/1', 'a.test.js']);
  expect(names(project.entries())).toEqual(['shared', 'two', 'three', 'four']);

  const whole = await prune();
  expect(whole.status).toBe(1);
  expect(whole.output).toContain('2 baseline entries are no longer needed.');
  expect(whole.stdout).toContain('strict-doubles.baseline.json has 2 entries: 0 added, 2 removed.');
  expect(names(project.entries())).toEqual(['shared', 'two']);
});

test('the baseline that the config names covers warnings, common lines, retries and renamed tests', async () => {
  const project = newcomer('vitest4', {
    'vitest.config.mjs': `export default { test: { globals: true, retry: 1, setupFiles: ['./setup.js'] } };`,
    'strict-doubles.config.json': '{ "baseline": "ci\\\\old findings.json", "rules": { "unverified-spy": "warn" } }',
    '.prettierrc': '{ "useTabs": true }',
    'setup.js': 'globalThis.clock = vi.fn(() => 5);',
    'a.test.js': `let tries = 0;
      test('old title', () => { ${stub('rates')} vi.spyOn(Math, 'abs'); if (++tries === 1) vi.fn(() => 2); });`,
  });
  expect((await project.command(['baseline'])).status).toBe(0);
  // The project's formatter has laid it out.
  expect(project.read('ci/old findings.json')).toMatch(/^\{\n\t"version"/);
  const { files } = JSON.parse(project.read('ci/old findings.json'));
  expect(files['setup.js']).toEqual([
    { common: true, rule: 'unused-stub', double: 'globalThis.clock', code: expect.any(String) },
  ]);

  project.edit('a.test.js', 'old title', 'new title');
  // A new finding fails the first attempt. The second must find its entries free again.
  project.edit('a.test.js', '=> 2', '=> 3');
  const { status, output } = await project.command();
  expect(output).toMatch(/Findings +none\nBaselined +2 unused-stub, 1 unverified-spy\n/);
  expect(status).toBe(0);
});

test('a broken baseline stops the runner and the command, and is not written over', async () => {
  const broken = '{\n<<<<<<< ours\n"version": 1\n=======\n>>>>>>> theirs\n}';
  const project = newcomer('jest29', {
    'jest.config.json': '{ "rootDir": "src", "setupFiles": ["strict-doubles/setup"] }',
    'src/strict-doubles.baseline.json': broken,
    'src/a.test.js': `test('clean', () => {});`,
  });
  const { status, stderr } = await project.command(['baseline']);
  expect(stderr).toMatch(/^strict-doubles: .*strict-doubles\.baseline\.json:2:1: the file has a merge conflict\./m);
  expect(status).toBe(2);
  expect(project.read('src/strict-doubles.baseline.json')).toBe(broken);
});
