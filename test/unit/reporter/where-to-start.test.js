import { expect, test } from 'vitest';
import { renderText } from '../../../src/reporter/formats/text.ts';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';
import { failure, finding, report } from './sample.js';

const endOf = (data) => /^Where to start\n[^]*/m.exec(renderText(report(data), PLAIN))?.[0];
const inFile = (file, count, changes) =>
  Array.from({ length: count }, (_, index) =>
    finding({ file, testFile: file, line: index + 1, test: `t${index}`, ...changes }),
  );
const sign = 'the answer is an error, so an error path never ran';

test('a long report ends with the doubtful tests, the files with most findings, and one command', () => {
  const findings = [
    ...['g', 'f', 'e', 'd', 'c'].flatMap((name) => inFile(`${name}.test.js`, 3)),
    ...inFile('b.test.js', 12),
    ...inFile('a.test.js', 2, { sign, test: 'quota > refuses' }),
    finding({ file: 'a.test.js', testFile: 'a.test.js', line: 9, test: null, sign }),
  ];
  expect(endOf({ findings })).toBe(`Where to start

  Read these tests first. They may not reach the code that they were written for:
    a.test.js › quota › refuses
    a.test.js:9, a line that tests share

  The files with most findings:
    12  b.test.js
     3  a.test.js
     3  c.test.js
     3  d.test.js
     3  e.test.js
    and 2 more files

  To record the rest, so that only new findings are reported:
    npx strict-doubles baseline
`);
});

test('it names ten tests at most, and none where there is no sign', () => {
  expect(endOf({ findings: [...inFile('a.test.js', 10, { sign }), ...inFile('b.test.js', 40)] })).toContain('› t9\n\n');
  expect(endOf({ findings: inFile('a.test.js', 11, { sign }) })).toContain('› t9\n    and 1 more test\n');
  expect(endOf({ findings: inFile('a.test.js', 40) })).toMatch(/^Where to start\n\n {2}The files/);
});

test('a short report has no such end, nor one that is long for its failures', () => {
  expect(endOf({ findings: inFile('a.test.js', 11) })).toBeUndefined();
  const failures = Array.from({ length: 50 }, (_, line) => failure({ line }));
  expect(endOf({ findings: inFile('a.test.js', 10), failures })).toBeUndefined();
});

test.for([
  ['unread-data', 'npx strict-doubles fix --minimal'],
  ['irrelevant-answer', '40  a.test.js'],
  ['rule-of-a-later-version', 'npx strict-doubles baseline'],
])('findings of %s end with "%s"', ([rule, last]) => {
  const lines = endOf({ findings: inFile('a.test.js', 40, { rule, severity: 'warn' }) }).split('\n');
  expect(lines.at(-2).trim()).toBe(last);
});

test('titles and paths stay text', () => {
  const end = endOf({ findings: inFile('::a\n.js', 60, { sign, test: '\u001b[2J\n::error::x' }) });
  expect(end).not.toContain('\u001b');
  expect(end).not.toMatch(/^\s*::/m);
});
