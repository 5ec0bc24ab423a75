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
  const { file } = locateBaseline(project, loadConfig(project, path.join(root, runRoot)));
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

test('the key must be a path', () => {
  expect(() => locate({ [CONFIG]: '{ "baseline": true }' }, '.')).toThrow(
    ':1:15: "baseline" must be the path of a file.',
  );
});
