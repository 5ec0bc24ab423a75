import path from 'node:path';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { codesOf } from '../../../../src/findings/baseline/code.ts';
import { findStored } from '../../../../src/findings/baseline/match.ts';
import { unneededEntries } from '../../../../src/findings/baseline/unneeded.ts';
import { applyChange, changeFor } from '../../../../src/findings/baseline/update.ts';
import { SourceFile } from '../../../../src/source/parsing/source-file.ts';
import { Sources } from '../../../../src/source/parsing/sources.ts';
import { scratch } from '../../../support/scratch.js';

const codes = (text) => codesOf(new SourceFile('a.tsx', text).calls[0]);
const code = (text) => codes(text).code;
const STUB = 'f.mockReturnValue(1)';
const entry = (more) => ({ file: 'a.js', test: 'one', rule: 'unused-stub', double: 'f', code: code(STUB), ...more });

test('the code of a call survives any formatting, and tells answers apart', async () => {
  const text = `f.mockImplementation(id => ({ 'a': 0XFF, b: "it's", c: (1.50), e: a && (b && -c), f: /a/ig, g: css\`a:b;\`, d: <p a='1'>Some <b>bold</b> {id} text</p> as | A | B }))`;
  for (const options of [{ printWidth: 10 }, { singleQuote: true, quoteProps: 'preserve', endOfLine: 'crlf' }]) {
    expect(code(`// moved\n\n${await format(text, { parser: 'typescript', ...options })}`)).toBe(code(text));
  }
  expect(code('f.mockReturnValue([vi.fn(g).mockReturnValue(1)])')).toBe(code('f.mockReturnValue([vi.fn()])'));
  const answers = ['1', '2', '[]', '{}', 'null', 'x'].map((value) => code(`f.mockReturnValue(${value})`));
  expect(new Set([...answers, code('f.mockResolvedValue(1)')]).size).toBe(7);
});

test.each([
  ['1', '-1'],
  ['a + b', 'a - b'],
  ['(a + b) * c', 'a + b * c'],
  ['a && b', 'a || b'],
  ['ok', '!ok'],
  ['[1, 2]', '[12]'],
  ['[rows]', '[...rows]'],
  ['() => { return error; }', '() => { throw error; }'],
])('an entry for %s does not excuse %s, unless an earlier release wrote it', (...values) => {
  const [recorded, changed] = values.map((value) => codes(`f.mockReturnValue(${value})`));
  const find = (...free) => findStored({ finding: {}, entry: entry(changed) }, free, () => true);
  const [old, exact] = [entry({ code: recorded.formerCode }), entry({ code: changed.code })];
  expect([find(entry({ code: recorded.code })), find(old), find(old, exact)]).toEqual([undefined, old, exact]);
});

test("an entry excuses its own test's finding, or that of a test which has taken its place", () => {
  const stored = entry({ double: "f['a-b']" });
  const find = (more, exists) =>
    findStored({ finding: {}, entry: entry({ double: 'f["a-b"]', ...more }) }, [stored], () => exists);
  expect(find({}, true)).toBe(stored);
  expect(find({ test: 'two' }, false)).toBe(stored);
  expect(find({ test: 'two' }, true)).toBeUndefined();
  expect(find({ test: undefined }, false)).toBeUndefined();
  expect(find({ double: 'g' }, true)).toBeUndefined();
});

test('an entry still excuses a finding whose name was corrected', () => {
  const stored = entry({ double: 'value' });
  const find = (finding) => findStored({ finding, entry: entry({ double: 'page.scrollTo' }) }, [stored], () => true);
  expect(find({ formerName: 'value' })).toBe(stored);
  expect(find({ formerName: 'get', earlierNames: ['set', 'value'] })).toBe(stored);
  expect(find({ formerName: 'get' })).toBeUndefined();
});

test('twins are recorded twice, a file that two projects run once, and a renamed test under its new title', () => {
  const old = entry({ test: 'old', double: 'g' });
  const run = [{ entry: entry() }, { entry: entry() }, { entry: entry({ double: 'g' }), stored: old }];
  expect(applyChange([old], changeFor([run, run], []))).toEqual([entry(), entry(), entry({ double: 'g' })]);
});

test('an unneeded entry removes one of two equal ones', () => {
  expect(applyChange([entry(), entry()], changeFor([], [entry()]))).toEqual([entry()]);
});

describe('an entry that excused nothing', () => {
  const tests = (one, two = 'passed') => [
    { name: 'one', state: one },
    { name: 'two', state: two },
  ];
  const shared = { test: undefined };
  const common = { test: undefined, common: true };
  test.each([
    ['goes when its test passed', true, {}, [{ tests: tests('passed', 'failed') }]],
    ['stays when its test was skipped', false, {}, [{ tests: tests('skipped') }]],
    ['stays when its test failed', false, {}, [{ tests: tests('failed') }]],
    ['stays when its file did not load', false, {}, [{ sound: false, tests: [] }]],
    ['stays when its file did not run', false, {}, []],
    ['stays when its rule was off', false, {}, [{ rules: [] }]],
    ['stays when one of two projects skipped it', false, {}, [{}, { tests: tests('skipped') }]],
    ['stays when another project used it', false, {}, [{}, { used: [entry()] }]],
    [
      'stays for a leak when other tests were left out',
      false,
      { rule: 'leaked-stub' },
      [{ tests: tests('passed', 'skipped') }],
    ],
    ['stays for a test that only another system declares', false, { test: 'on Windows' }, [{}]],
    ['goes for such a test once its line is deleted', true, { test: 'on Windows', code: 'x' }, [{}]],
    ['goes with its test', true, { test: 'deleted' }, [{}]],
    ['goes with its file', true, { file: 'deleted.js' }, []],
    ['stays without its file in a partial run', false, { file: 'deleted.js' }, [], { whole: false }],
    ['goes for a shared line when all tests passed', true, shared, [{}]],
    ['stays for a shared line beside a skipped test', false, shared, [{ tests: tests('skipped') }]],
    [
      "stays for an earlier release's shared line beside a skipped test",
      false,
      { ...shared, code: codes(STUB).formerCode },
      [{ tests: tests('skipped') }],
    ],
    ['goes for a deleted line beside a skipped test', true, { ...shared, code: 'x' }, [{ tests: tests('skipped') }]],
    ['stays for a deleted line beside a failed test', false, { ...shared, code: 'x' }, [{ tests: tests('failed') }]],
    ['stays for a common line whose rule one file had off', false, common, [{}, { rules: [] }], { usedInCommon: [] }],
    ['goes for a common line that was judged', true, common, [{}], { usedInCommon: [] }],
    ['stays for a common line that was not', false, common, [{}]],
  ])('%s', (_name, goes, stored, runs, more) => {
    const root = scratch({ 'a.js': `if (windows) test('on Windows', () => ${STUB});` });
    const run = { file: 'a.js', sound: true, tests: tests('passed'), rules: ['unused-stub', 'leaked-stub'], used: [] };
    const evidence = {
      root,
      scope: root,
      files: runs.map((each) => ({ ...run, ...each })),
      whole: true,
      commonFiles: new Set(['a.js']),
      ...more,
    };
    expect(unneededEntries([entry(stored)], evidence, new Sources())).toEqual(goes ? [entry(stored)] : []);
  });
});

describe("a workspace's baseline", () => {
  test.each([
    ['loses a deleted file of the package that ran', true, 'cart', { file: 'cart/deleted.js' }],
    ['keeps a missing file of another package', false, 'cart', { file: 'stock/deleted.js' }],
    ['keeps a common line that other packages may run', false, 'cart', { file: 'cart/helper.js' }],
    ['loses a deleted common line of the package that ran', true, 'cart', { file: 'cart/helper.js', code: 'x' }],
    ['loses a common line that a run from the root judged', true, '.', { file: 'cart/helper.js' }],
    ['keeps a common line of a package that the root did not run', false, '.', { file: 'stock/helper.js' }],
  ])('%s', (_name, goes, scope, stored) => {
    const files = ['cart', 'stock'].flatMap((name) => [
      [`${name}/package.json`, '{}'],
      [`${name}/helper.js`, STUB],
    ]);
    const root = scratch(Object.fromEntries(files));
    const entries = [entry({ test: undefined, common: true, ...stored })];
    const run = { files: [], whole: true, usedInCommon: [], commonFiles: new Set(['cart/helper.js']) };
    const evidence = { root, scope: path.join(root, scope), ...run };
    expect(unneededEntries(entries, evidence, new Sources())).toEqual(goes ? entries : []);
  });
});
