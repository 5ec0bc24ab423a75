import path from 'node:path';
import { expect, test } from 'vitest';
import { regressionsBetween, newDiagnostics } from '../../../src/project/regressions.ts';
import { diagnosticsIn, lintCommands } from '../../../src/fix/lint-check.ts';

const passing = { name: 'a', state: 'passed', errors: [] };
const error = { text: 'Error: boom\nmore' };
const match = (double) => ({
  entry: { file: 'a.js', rule: 'unverified-mock', double, code: 'x' },
  finding: { rule: 'unverified-mock', double, message: `${double} was called.` },
});
const run = ({ matches = [], unhandled = [], ...file } = {}) => ({
  files: [{ testFile: 'a.js', tests: [passing], errors: [], record: { baseline: { matches } }, ...file }],
  unhandled,
});

test.each([
  [{}, []],
  [{ matches: [] }, []],
  [{ matches: [match('old'), match('send')] }, ['there is a new unverified-mock finding: send was called.']],
  [{ tests: [{ ...passing, state: 'failed', errors: [error] }] }, ['the test "a" fails: Error: boom']],
  [{ tests: [{ ...passing, state: 'skipped' }] }, ['fewer tests pass']],
  [{ errors: [{ error }] }, ['the test file fails: Error: boom']],
  [{ unhandled: [{ testFile: null, error }] }, ['an error goes unhandled: Error: boom']],
  [{ testFile: 'b.js' }, ['the test file did not run']],
])('a rerun with %j does this regression: %j', (change, reasons) => {
  const regressions = regressionsBetween(
    run({ matches: [match('old')] }),
    run({ matches: [match('old')], ...change }),
    ['a.js'],
  );
  expect(regressions.map(({ reason }) => reason)).toEqual(reasons.map((reason) => `without it, ${reason}`));
});

test.each([
  [{ lint: 'eslint --fix', 'lint:check': 'eslint', format: 'prettier -w .' }, ['eslint', 'prettier -w .']],
  [{ format: 'prettier -w .', 'format-check': 'prettier -c .' }, ['prettier -c .']],
  [{ test: 'xo && jest', lint: 'eslint --watch' }, ['xo']],
  [{ test: 'jest' }, []],
])('the lint commands of %j are %j', (scripts, commands) => {
  expect(lintCommands({ scripts })).toEqual(commands);
});

test('where lint fails already, only a new error counts, however far the old ones moved', () => {
  const [folder, a, b] = ['/p', '/p/a.js', '/p/b.js'].map((each) => path.resolve(each));
  const before = `${a}\n  9:1  error  'x' is unused\n\n✖ 1 problem (1 error, 0 warnings)`;
  const after = `${a}\n  7:1  error  'x' is unused\n\n${b}\n  2:1  error  'x' is unused\n\n✖ 2 problems (2 errors, 0 warnings)`;
  const regressions = newDiagnostics(...[before, after].map((output) => diagnosticsIn(output, [a, b], folder)), 'lint');
  expect(regressions.map(({ file }) => file)).toEqual([b, b]);
  expect(regressions[0].reason).toBe("without it, lint fails: error 'x' is unused");
});
