// The small parts that every format is made of.
import picocolors from 'picocolors';
import { expect, test } from 'vitest';
import { entryLines, listTests, originOf } from '../../../src/reporter/formats/entry.ts';
import { briefExcerpt, excerpt, paintDiff, prose } from '../../../src/reporter/formats/layout.ts';
import { failureSections, warningSections } from '../../../src/reporter/formats/sections.ts';
import { isLongList, relatedLines } from '../../../src/reporter/formats/statements.ts';
import { formatDuration } from '../../../src/reporter/formats/words.ts';
import { inertLine, withoutCommands } from '../../../src/reporter/terminal/inert.ts';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';
import { failure, finding, report } from './sample.js';

const times = (length, make) => Array.from({ length }, (_, index) => make(index + 1));
const at = (line, changes) => ({ file: 'a.js', line, column: 1, ...changes });

test.for([
  ['aa bb cc', 5, ['aa bb', 'cc']],
  ['aa bb cc', 4, ['aa', 'bb', 'cc']],
  ['a/long/path b', 4, ['a/long/path', 'b']],
  ['aa bb\ncc', 2, ['aa bb', 'cc']],
])('%j in %i columns is %j', ([text, width, lines]) => {
  expect(prose(text, width)).toEqual(lines);
});

test.for([
  [12.6, '13 ms'],
  [999, '999 ms'],
  [1000, '1.0 s'],
  [61_270, '61.3 s'],
])('%d milliseconds are %s', ([milliseconds, text]) => {
  expect(formatDuration(milliseconds)).toBe(text);
});

test.for([
  ['a\r\nb\rc\td', 'a\\nb\\u000dc\td'],
  ['\u202e\u2066\u2029\u007f\0', '\\u202e\\u2066\\u2029\\u007f\\u0000'],
  ['##vso[a] ##TeamCity[b] a::b', '##vso\\[a] ##TeamCity\\[b] a::b'],
])('%j is printed as %j', ([text, printed]) => {
  expect(withoutCommands(inertLine(text))).toBe(printed);
});

test('the sides of a diff are coloured, and a list is not', () => {
  const colors = picocolors.createColors(true);
  expect(paintDiff('- Expected\n+ Received\n-1', { colors })).toEqual([
    colors.green('- Expected'),
    colors.red('+ Received'),
    '-1',
  ]);
  expect(paintDiff('- milk', { colors })).toEqual(['- milk']);
});

test('the caret stays under its column after tabs', () => {
  expect(excerpt(at(7, { column: 3, source: '\t\tsave();' }), PLAIN, 80)).toEqual([
    'a.js:7:3',
    '> 7 |     save();',
    '    |     ^',
  ]);
});

test.for([
  [30, 'a.js:1:1  abcdefghijklmnopqrst'],
  [29, 'a.js:1:1  abcdefghijklmnopqr…'],
  [5, 'a.js:1:1  abcdefghijklmno…'],
])('a brief excerpt in %i columns is %s', ([width, line]) => {
  expect(briefExcerpt(at(1, { source: '  abcdefghijklmnopqrst' }), PLAIN, width)).toEqual([line]);
});

test.for([
  [6, '· a.js › 6'],
  [7, '· and 2 more'],
])('a list of %i tests has six lines, and ends with "%s"', ([count, last]) => {
  const entry = times(count, (test) => finding({ testFile: 'a.js', test: `${test}` }));
  expect(listTests(entry, PLAIN).slice(5)).toEqual([last]);
});

test.for([
  ['one test of a project', [failure({ project: 'web' })], '[web] test/price.test.ts › price › rounds'],
  ['two failures of one test', [failure(), failure({ message: 'other' })], 'test/price.test.ts › price › rounds'],
  ['rows with one title', [failure(), failure()], 'in 2 tests'],
  ['two files', ['a', 'b'].map((testFile) => failure({ testFile, test: null })), 'in 2 files'],
  ['a file and a test', [failure({ test: null }), failure()], 'in 2 tests'],
  ['a common line', [finding({ scope: 'common', file: 'kit.js', test: null })], 'kit.js'],
  ['an unhandled error', [failure({ testFile: null, test: null })], 'outside any test file'],
])('the origin of %s', ([, entry, origin]) => {
  expect(originOf(entry, PLAIN)).toBe(origin);
});

test('a failure shows its detail, fields, calls, stack, causes, notes and hints, in that order', () => {
  const whole = failure({
    ...at(1, { detail: 'a diff', fields: '{ code: 7 }', stack: [at(1, { name: 'save' }), at(2)] }),
    calls: [at(3, { message: 'Call 1: save()' })],
    nested: [{ relation: 'cause', message: 'no', stack: [at(9, { file: 'node:net' }), at(4)] }],
    notes: [{ message: 'Late.' }],
    hints: [at(5, { message: 'Why.' })],
  });
  expect(entryLines([whole], PLAIN).filter(Boolean).slice(1)).toEqual([
    'Error: it broke',
    '  a.js:1:1',
    '  a diff',
    '  Fields: { code: 7 }',
    '  Call 1: save()',
    '    at a.js:3:1',
    '  at save (a.js:1:1)',
    '  at a.js:2:1',
    '  Caused by: no',
    '    a.js:4:1',
    '    at node:net:9:1',
    '    at a.js:4:1',
    'Late.',
    'Hint: Why.',
    '  at a.js:5:1',
  ]);
});

test.for([
  ['a.js', '  a.js:1:1'],
  [null, '  at a.js:1:1'],
])('the only frame of a failure in %s is shown once', ([file, line]) => {
  expect(entryLines([failure(at(1, { file, stack: [at(1)] }))], PLAIN).slice(3)).toEqual([line]);
});

test.for([{ message: 'other' }, { detail: 'other' }, { fields: 'other' }, { calls: [{ message: 'other' }] }])(
  'a second failure of a line is shown if it differs by %j',
  (changes) => {
    expect(entryLines([failure(), failure(changes)], PLAIN).join('\n')).toContain('other');
  },
);

test.for([
  ['the same place', 1, {}, { message: 'other' }],
  ['two columns', 2, {}, { column: 4 }],
  ['no place and one message', 1, { file: null }, { file: null }],
  ['no place and two messages', 2, { file: null }, { file: null, message: 'other' }],
])('failures with %s make %i entries', ([, count, ...changes]) => {
  expect(failureSections(report({ failures: changes.map(failure) }))[0].entries).toHaveLength(count);
});

test('errors are ordered by kind of double, and warnings by rule', () => {
  const findings = [
    ...['spy', 'stub', 'mock'].map((category) => finding({ category })),
    ...['b', 'c', 'a'].map((rule) => finding({ rule, severity: 'warn', category: 'fake' })),
  ];
  const titles = (sectionsOf) => sectionsOf(report({ findings, failures: [failure()] })).map(({ title }) => title);
  expect(titles(failureSections)).toEqual(['Stubs', 'Mocks', 'Spies', 'Errors']);
  expect(titles(warningSections)).toEqual(['Warnings: a', 'Warnings: b', 'Warnings: c']);
});

test.for([
  [5, []],
  [6, ['and 1 more statement']],
])('of %i statements that sent a call, five are shown', ([count, rest]) => {
  const sentBy = times(count, (line) => at(line, { source: 'save();' }));
  expect(relatedLines({ sentBy }, PLAIN).slice(4)).toEqual(['Sent by a.js:5:1  save();', ...rest]);
});

test.for([
  [1, []],
  [3, ['and 2 more tests']],
])('of %i tests that ran a statement, those without a name are counted', ([count, rest]) => {
  const ranIn = { tests: [{ testFile: 'a.js', test: 'a > b' }], count };
  expect(relatedLines({ ranIn }, PLAIN)).toEqual(['Ran in a.js › a › b', ...rest]);
});

test.for([
  [10, 0, false],
  [11, 0, true],
  [11, 1, false],
])('%i statements and %i other findings get one line each: %s', ([statements, others, expected]) => {
  const entries = [...times(statements, () => [finding({ ranIn: {} })]), ...times(others, () => [finding()])];
  expect(isLongList(entries)).toBe(expected);
});
