import path from 'node:path';
import { expect, test } from 'vitest';
import { locateBaseline } from '../../../../src/findings/baseline/location.ts';
import { loadConfig } from '../../../../src/config/config-file.ts';
import { scratch } from '../../../support/scratch.js';

const CONFIG = 'strict-doubles.config.json';
const BASELINE = 'strict-doubles.baseline.json';

/** For a project in `app`. */
function locate(files, runRoot) {
  const root = scratch({ 'package.json': '{}', ...files });
  const project = path.join(root, 'app');
  const { file } = locateBaseline(loadConfig(project, path.join(root, runRoot)));
  return path.relative(root, file).replaceAll('\\', '/');
}

test.each([
  [BASELINE, {}, '.'],
  [`app/${BASELINE}`, { [`app/${BASELINE}`]: '' }, '.'],
  [`app/${BASELINE}`, { [`app/${CONFIG}`]: '{}' }, '.'],
  ['ci/old.json', { [CONFIG]: '{ "baseline": "ci\\\\old.json" }' }, 'app'],
])('the baseline is %s with %j', (expected, files, runRoot) => {
  expect(locate(files, runRoot)).toBe(expected);
});

const PACKAGE = { 'app/package.json': '{}', [BASELINE]: '' };

test.each([
  [BASELINE, { '.git': '' }],
  [BASELINE, { 'pnpm-workspace.yaml': '' }],
  [BASELINE, { 'package.json': '{ "workspaces": ["app"] }' }],
  ['ci.json', { 'nx.json': '', [CONFIG]: '{ "baseline": "ci.json" }' }],
  [`app/${BASELINE}`, {}],
  [`app/${BASELINE}`, { '.git': '', 'app/.git': '' }],
  [`app/${BASELINE}`, { '.git': '', [`app/${CONFIG}`]: '{}' }],
  [`app/${BASELINE}`, { '.git': '', [`app/${BASELINE}`]: '', [CONFIG]: '{ "baseline": "ci.json" }' }],
])('a run in a package takes %s with %j', (expected, files) => {
  expect(locate({ ...PACKAGE, ...files }, 'app')).toBe(expected);
});

test("a project outside the run's root takes that root's baseline before the repository's", () => {
  expect(locate({ ...PACKAGE, '.git': '', [`ci/${BASELINE}`]: '' }, 'ci')).toBe(`ci/${BASELINE}`);
});

test('the key must be a path', () => {
  expect(() => locate({ [CONFIG]: '{ "baseline": true }' }, '.')).toThrow(
    ':1:15: "baseline" must be the path of a file.',
  );
});
