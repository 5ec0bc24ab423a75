import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { recordFileName } from '../../../src/findings/channel.ts';
import { nameCommonFinding } from '../../../src/findings/common-line.ts';
import { describeFault, findingError } from '../../../src/findings/errors.ts';
import { isConsole } from '../../../src/findings/finding.ts';
import { containsMessage, fingerprint } from '../../../src/findings/fingerprint.ts';
import { UNNAMED, UNNAMED_CODE } from '../../../src/findings/record.ts';
import { Sources } from '../../../src/source/parsing/sources.ts';
import { scratch } from '../../support/scratch.js';

test("a finding's error says it all, and its only frame is the line", () => {
  const file = path.resolve('/app/test/a.js');
  const finding = {
    rule: 'unused-stub',
    message: 'Problem.',
    detail: 'one\n\ntwo',
    remedy: 'Remedy.',
    file,
    line: 3,
    column: 7,
  };
  const { message, stack } = findingError(globalThis, finding, path.resolve('/app'));
  expect(message).toBe(
    'unused-stub: Problem.\n\n  test/a.js:3:7\n\n  one\n\n  two\n\nRemedy.\nDocs: node_modules/strict-doubles/docs/rules/unused-stub.md',
  );
  expect(stack).toBe(`StrictDoublesError: ${message}\n    at ${file}:3:7`);
});

test.for([
  [{ stack: 'TypeError: oops' }, '  TypeError: oops'],
  [undefined, '  undefined'],
])('a fault ends with the versions and the cause %j', ([error, cause]) => {
  expect(describeFault(error, 'Jest 30').split('\n').slice(-2)).toEqual([
    expect.stringContaining(`Jest 30, Node ${process.version}`),
    cause,
  ]);
});

test('a fingerprint is short and has no colour, and finds its message behind a prefix', () => {
  const message = `\u001b[31mexpected\u001b[39m ${'x'.repeat(5000)}`;
  expect(fingerprint(message)).toBe(`expected ${'x'.repeat(1991)}`);
  const error = fingerprint(`Timed out: ${message}`);
  expect([containsMessage(error, message), containsMessage(error, 'expected y')]).toEqual([true, false]);
});

test('only the names of the console and the standard streams count as the console', () => {
  const names = ['console.log', 'globalThis.console.warn', 'process.stderr.write'];
  expect([...names, 'app.console.log', 'consoles.log', 'process.exit', undefined].filter(isConsole)).toEqual(names);
});

test("a record's file has a short name for each project and test file", () => {
  const names = [recordFileName('a', '/a.js'), recordFileName('b', '/a.js'), recordFileName('a', '/long'.repeat(100))];
  expect([...new Set(names)]).toEqual(Array(3).fill(expect.stringMatching(/^\w{14}\.json$/)));
});

describe('a finding on a common line', () => {
  function named(code, patterns = []) {
    const root = scratch({ 'setup.js': code });
    const finding = {
      file: path.join(root, 'setup.js'),
      line: 1,
      column: 1,
      message: `${UNNAMED} is idle.`,
      remedy: 'Pass it to lenient().',
    };
    const withCode = { ...finding, remedy: `lenient(${UNNAMED_CODE})` };
    const unnamed = { finding, withCode, method: 'fn', unless: ['placeholder'], callers: [] };
    return nameCommonFinding(unnamed, { root, patterns }, new Sources());
  }

  test.for([
    ['const $find = vi.fn()', { double: '$find', message: '$find is idle.', remedy: 'lenient($find)' }],
    [
      'vi.fn()',
      { double: 'An unnamed double', message: 'An unnamed double is idle.', remedy: 'Pass it to lenient().' },
    ],
  ])('takes its name from %s', ([code, fields]) => expect(named(code)).toMatchObject(fields));

  test.for(['run(vi.fn())', 'console.log = vi.fn()', '// deleted'])('is dropped for %s', (code) => {
    expect(named(code)).toBeUndefined();
  });

  test.for(['find', 'setup.js'])('is excused by the pattern %s', (pattern) => {
    expect(named('const find = vi.fn()', [pattern])).toBe('lenient');
  });
});
