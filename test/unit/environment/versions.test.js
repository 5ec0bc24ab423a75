import { expect, test } from 'vitest';
import { versionProblem } from '../../../src/environment/versions.ts';
import { adaptToVersion } from '../../../src/environment/vitest/legacy-reporting.ts';

test.each([
  ['Jest', '27.4.7', false],
  ['Jest', '27.5.0', true],
  ['Jest', '30.10.0', true],
  ['Jest', '31.0.0-alpha.1', false],
  ['Vitest', '2.0.5', false],
  ['Vitest', '3.0.0', true],
])('%s %s is supported: %s', (runner, version, isSupported) => {
  expect(versionProblem(runner, version) === undefined).toBe(isSupported);
});

test('the reporter says why it cannot report under a Vitest that would call none of its hooks', () => {
  expect(() => adaptToVersion({}, { version: '2.0.5' })).toThrow(
    'it supports Vitest 2.1 to 5, and this is Vitest 2.0.5',
  );
});
