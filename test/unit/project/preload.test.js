import path from 'node:path';
import { expect, test } from 'vitest';
import { angularArguments, turboArguments, vitestArguments } from '../../../src/project/preload/arguments.ts';
import { removePreload, withPreload } from '../../../src/project/preload/inheritance.ts';
import { jestOptions } from '../../../src/project/preload/jest-options.ts';

const plan = (more) => ({ args: [], reporters: { jest: ['ours'], vitest: ['ours'] }, ...more });
const rerun = { testFiles: [], failing: [] };
const shown = (args) => args.join(' ').replace(/--reporters?=\S.*?ours\.mjs/g, 'R');
const OURS = '--run --coverage.enabled=false';

test.each([
  ['watch unit --exclude live -t fast', {}, `watch unit --exclude live -t fast ${OURS} R`],
  ['--silent --coverage unit -u --reporter junit --watch false', {}, `--silent R unit R R R ${OURS} R`],
  [
    '-c a.js --exclude x',
    { args: ['--config=b.js', '--exclude=y'] },
    `R --exclude x --config=b.js --exclude=y ${OURS} R`,
  ],
  ['run --bail 1', { args: ['run', '--coverage'], noBail: true }, 'run R --coverage --run --bail=0 R'],
  ['run unit --shard=1/2', { rerun, readOnly: true }, `run unit R ${OURS} --no-cache --passWithNoTests R`],
  ['run -- word', {}, `run ${OURS} R -- word`],
])('vitest %s, with %j', (script, more, expected) => {
  expect(shown(vitestArguments(script.split(' '), plan(more)))).toBe(expected);
});

test("ng test keeps the script's filters, and does not watch", () => {
  const args = angularArguments(['test', 'app', '--watch', '--include=a'], plan({ args: ['--coverage'] }));
  expect(shown(args)).toBe('test app --include=a --coverage --watch=false R');
});

test.each([
  ['2.11.0', 'run test --cache=local:,remote: -- --force'],
  ['2.2.3', 'run test --force --no-cache -- --force'],
])('Turborepo %s neither reads nor writes its cache', (version, expected) => {
  expect(turboArguments('run test --force -- --force'.split(' '), version).join(' ')).toBe(expected);
});

test("Jest keeps the script's filters, adds the user's, and neither watches nor writes", () => {
  const script = { _: ['unit'], testPathIgnorePatterns: ['live'], config: 'a.js', updateSnapshot: true, watch: true };
  const user = { _: [], testPathIgnorePatterns: ['slow'], config: 'b.js', ci: undefined };
  expect(jestOptions({ ...script, coverage: true, shard: '1/2' }, user, plan({ readOnly: true, rerun }))).toEqual({
    _: ['unit'],
    testPathIgnorePatterns: ['live', 'slow'],
    config: 'b.js',
    watch: false,
    watchAll: false,
    coverage: false,
    collectCoverage: false,
    ci: true,
    passWithNoTests: true,
    reporters: [expect.stringMatching(/ours\.cjs$/)],
  });
});

test.each([{}, { NODE_OPTIONS: '--experimental-vm-modules' }])('the preload leaves no trace in %j', (own) => {
  const before = { PATH: ['a', 'b'].join(path.delimiter), ...own };
  const once = withPreload(before, 'plan');
  const env = withPreload(once, 'plan');
  expect(env).toEqual(once);
  expect(env.NODE_OPTIONS).toMatch(/--require ".*preload\.cjs"$/);
  removePreload(env, 'plan');
  expect(env).toEqual(before);
});
