import { expect, test } from 'vitest';
import { renderMarkdown } from '../../../src/reporter/formats/markdown.ts';
import { recurringNameLines } from '../../../src/reporter/formats/recurring-names.ts';
import { renderText } from '../../../src/reporter/formats/text.ts';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';
import { finding, report } from './sample.js';

const keepIt = (code) => (code ? `To keep it: lenient(${code}).` : 'To keep it, pass the double to lenient().');
const unused = (double, line, changes) =>
  finding({
    double,
    line,
    source: `  ${double}.mockReturnValue(1);`,
    message: `${double} is unused.`,
    remedy: `Delete the answer. ${keepIt(double)}`,
    advice: { id: 'delete' },
    expression: double,
    ...changes,
  });
const textOf = (findings) => renderText(report({ findings }), PLAIN, { withoutTotals: true });
const heads = (findings) => textOf(findings).match(/(?<=^ {2})[a-z]+-[a-z]+ {2}.*/gm);

test('the findings of one test have one head and one remedy, in the text and in Markdown', () => {
  const findings = [
    unused('load', 3, { remedy: `Delete the answer. ${keepIt()}`, expression: undefined }),
    unused('save', 4),
  ];
  const group = `unused-stub  test/price.test.ts › price › adds tax (2 lines)

  load is unused.
    test/price.test.ts:3:9  load.mockReturnValue(1);
  save is unused.
    test/price.test.ts:4:9  save.mockReturnValue(1);

Delete the answer. To keep it: lenient(save). Likewise for the others.`;
  expect(textOf(findings)).toContain(group.replace(/^(?=.)/gm, '  '));
  expect(renderMarkdown(report({ findings }))).toContain(`\`\`\`text\n${group}\n\`\`\``);
});

test('the findings of one file are listed by test', () => {
  const findings = [
    unused('load', 9, { test: 'one', detail: 'Another answer replaced it.' }),
    unused('load', 14, { test: 'row 1' }),
    unused('load', 14, { test: 'row 2' }),
    unused('load', 2, { test: null }),
  ];
  expect(textOf(findings)).toBe(`Stubs (3)

  unused-stub  test/price.test.ts (3 lines)

    · shared lines
      load is unused.
        test/price.test.ts:2:9  load.mockReturnValue(1);

    · one
      load is unused.
        test/price.test.ts:9:9  load.mockReturnValue(1);
        Another answer replaced it.

    · in 2 tests:
      · row 1
      · row 2
      load is unused.
        test/price.test.ts:14:9  load.mockReturnValue(1);

  Delete the answer. To keep it: lenient(load).

If a name that recurs needs no checks, add its pattern to "lenient" in strict-doubles.config.json:
  "load"  3 lines in 1 file

Findings   4 errors
  Stubs    4 unused-stub
`);
});

test('remedies that differ only in the double are one', () => {
  const remedy = (code) => `Verify it with expect(${code}).toHaveBeenCalled(). ${keepIt(code)}`;
  const findings = [
    unused('fs.rm', 1, { remedy: remedy('vi.mocked(fs).rm') }),
    unused('b', 2, { remedy: remedy('b') }),
  ];
  expect(heads(findings)).toEqual(['unused-stub  test/price.test.ts › price › adds tax (2 lines)']);
});

test.for([
  ['rule', {}, { rule: 'leaked-stub' }],
  ['file', {}, { file: 'test/other.test.ts' }],
  ['remedy', {}, { advice: { id: 'giveAfterReset' } }],
  ['test with a sign', { sign: 'it throws' }, { sign: 'it throws', test: 'other' }],
])('another %s has its own head', ([, first, second]) => {
  expect(heads([unused('a', 1, first), unused('b', 2, second)])).toHaveLength(2);
});

test.for([
  ['one name', ['db.load', 'db.load', 'db.load', 'other'], ['db.load']],
  ['the members of an object', ['db.load', 'db.save', 'db.save'], ['db.*']],
  ['the most frequent first', ['a', 'a', 'a', 'b', 'b', 'b', 'b'], ['b', 'a']],
  ['five names at most', [...'fedcba'.repeat(3)], [...'abcde']],
  ['too few lines', ['db.load', 'db.save'], []],
  ['unrelated globals', ['window.open', 'window.close', 'window.alert'], []],
  ['doubles with no name', Array(3).fill('An unnamed double'), []],
  ['a name that no glob matches', ["get('a\\b').x", "get('a\\b').y", "get('a\\b').y"], []],
  ['a name that is also the folder of the tests', ['test', 'test', 'test'], []],
])('the lenient patterns offered for %s', ([, names, patterns]) => {
  const lines = recurringNameLines(report({ findings: names.map((name, line) => unused(name, line)) }), PLAIN);
  expect(lines.slice(1).map((line) => JSON.parse(/".*"/.exec(line)[0]))).toEqual(patterns);
});

test('no pattern is offered that would hide a sign of a broken test', () => {
  const findings = [unused('load', 1), unused('load', 2), unused('load', 3, { sign: 'the answer throws' })];
  expect(recurringNameLines(report({ findings }), PLAIN)).toEqual([]);
});

test.for([
  ['another rule', { rule: 'unverified-mock' }],
  ['another scope', { scope: 'shared' }],
])('no pattern is offered that would also hide a finding of %s', ([, other]) => {
  const findings = [unused('db.load', 1), unused('db.load', 2), unused('db.load', 3), unused('db.save', 4, other)];
  expect(recurringNameLines(report({ findings }), PLAIN).slice(1)).toEqual(['  "db.load"  3 lines in 1 file']);
});

test('the findings of a report that has no advice are grouped by their remedy', () => {
  const stored = (double, line, remedy) => unused(double, line, { advice: undefined, remedy });
  expect(heads([stored('a', 1, 'Delete it.'), stored('b', 2, 'Delete it.'), stored('c', 3, 'Move it.')])).toHaveLength(
    2,
  );
});

test('a line counts once towards a pattern, however many tests run it', () => {
  const findings = [unused('load', 1), unused('load', 2, { test: 'a' }), unused('load', 2, { test: 'b' })];
  expect(recurringNameLines(report({ findings }), PLAIN)).toEqual([]);
});

test('lines that the same tests ran are listed once, under those tests', () => {
  const findings = ['a', 'b'].flatMap((test) => [unused('load', 1, { test }), unused('save', 2, { test })]);
  expect(heads(findings)).toEqual(['unused-stub  test/price.test.ts (2 lines)']);
  expect(textOf(findings).match(/· .*/g)).toEqual(['· in 2 tests:', '· a', '· b']);
});
