import { Parser } from 'commonmark';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderAnnotations } from '../../../src/reporter/formats/annotations.ts';
import { renderJson } from '../../../src/reporter/terminal/inert.ts';
import { renderMarkdown } from '../../../src/reporter/formats/markdown.ts';
import { noticesOf } from '../../../src/reporter/formats/notices.ts';
import { renderSarif } from '../../../src/reporter/formats/sarif.ts';
import { findingRows, runRows } from '../../../src/reporter/formats/summary.ts';
import { renderText } from '../../../src/reporter/formats/text.ts';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';
import { sarifErrors } from '../../support/sarif.js';
import { failure, finding, report } from './sample.js';

const asIs = (file) => file;
const brief = (data, style = PLAIN) => renderText(report(data), style, { withoutTotals: true });

test('a line that fails many tests is shown once, with the count', () => {
  const findings = Array.from({ length: 8 }, (_, index) => finding({ test: `row ${index}` }));
  expect(brief({ findings, lenient: { 'unverified-spy': 2 } })).toBe(`Stubs (1)

  unused-stub  in 8 tests
  rates.lookUp was given an answer that no call used.

    test/price.test.ts:12:9
    > 12 |   rates.lookUp.mockReturnValue(0.2);
         |         ^

  Delete the answer.

  · test/price.test.ts › row 0
  · test/price.test.ts › row 1
  · test/price.test.ts › row 2
  · test/price.test.ts › row 3
  · test/price.test.ts › row 4
  · and 3 more

Findings   8 errors
  Stubs    8 unused-stub
Lenient    2 unverified-spy
`);
});

test('a narrow window wraps sentences, cuts the source around the caret, and breaks no path', () => {
  expect(brief({ findings: [finding({ column: 16 })] }, { ...PLAIN, width: 30 })).toBe(`Stubs (1)

  unused-stub  test/price.test.ts › price › adds tax
  rates.lookUp was given an
  answer that no call used.

    test/price.test.ts:12:16
    > 12 | ….lookUp.mockRetur…
         |          ^

  Delete the answer.

Findings   1 error
  Stubs    1 unused-stub
`);
});

test('warnings come before failures, and are capped only when there are failures', () => {
  const warnings = Array.from({ length: 25 }, (_, line) => finding({ severity: 'warn', file: `${line}.js` }));
  const outline = (findings) => brief({ findings }).match(/^(Warnings|Stubs).*|^ {2}(unused-stub|\d+ more.*)/gm);
  const entries = (count) => Array(count).fill('  unused-stub');
  expect(outline(warnings)).toEqual(['Warnings: unused-stub (25)', ...entries(25)]);
  expect(outline([finding(), ...warnings])).toEqual([
    'Warnings: unused-stub (25)',
    ...entries(20),
    '  5 more are in the JSON report, and are shown here once nothing fails.',
    'Stubs (1)',
    ...entries(1),
  ]);
});

test('an error that one file leaves unhandled many times is shown once, with each test that was running', () => {
  const failures = ['one', 'two', 'two'].map((test) =>
    failure({ test: null, notes: [{ message: `During ${test}.` }] }),
  );
  expect(brief({ failures })).toContain(`  failed  test/price.test.ts
  Error: it broke

    test/price.test.ts:40:3

  During one.
  During two.

`);
});

test('a fault of our own is told once', () => {
  expect(
    brief({ faults: ['strict-doubles ran into a fault.\n  at one', 'strict-doubles ran into a fault.\n  at two'] }),
  ).toBe('strict-doubles ran into a fault.\n  at one\n\nFindings   none\n');
});

test('several job summaries in one step stay within what GitHub takes, keep failures, and say what they left out', () => {
  const findings = Array.from({ length: 30 }, (_, line) => finding({ line: line + 1, detail: 'é'.repeat(20_000) }));
  const data = report({ findings, failures: [failure({ detail: 'x'.repeat(45_000) })] });
  const summaries = [];
  for (let run = 0; run < 4; run += 1) summaries.push(renderMarkdown(data, Buffer.byteLength(summaries.join(''))));
  expect(Buffer.byteLength(summaries.join(''))).toBeLessThan(2 ** 20);
  expect(summaries.map((summary) => summary.includes('Error: it broke'))).toEqual([true, true, true, true]);
  expect(summaries[0].split('\n').at(-2)).toBe('19 more did not fit here. The log and the JSON report have them.');
  expect(renderMarkdown(data, 2 ** 20 - 10)).toBe('');
});

test('annotations put failures first, stop where GitHub does, and count the rest', () => {
  const lines = (count, changes) => Array.from({ length: count }, (_, line) => finding({ line: line + 1, ...changes }));
  const data = report({ findings: [...lines(12), ...lines(11, { severity: 'warn' })], failures: [failure()] });
  const commands = renderAnnotations(data, asIs).trimEnd().split('\n');
  expect(commands).toHaveLength(21);
  expect(commands[0]).toMatch(/^::error .*::Error: it broke$/);
  expect(commands[20]).toMatch(/^::notice .*The report has 3 more errors and 1 more warning\.$/);
});

const sarifResults = (findings) => JSON.parse(renderSarif(report({ findings }), asIs, asIs)).runs[0].results;

test('a SARIF message has no placeholder', () => {
  const [{ message }] = sarifResults([finding({ message: 'send({0}, {})', remedy: undefined })]);
  expect(message.text).toBe('send({{0}}, {{}})');
});

test('SARIF fingerprints survive moved lines, and tell equal lines apart', () => {
  const prints = (findings) => sarifResults(findings).map((each) => each.partialFingerprints.primaryLocationLineHash);
  const before = prints([finding({ line: 1 }), finding({ line: 2 }), finding({ line: 3, test: 'other' })]);
  const indented = { source: `  ${finding().source}`, column: 11 };
  expect(new Set(before).size).toBe(3);
  expect(
    prints([finding({ line: 7, ...indented }), finding({ line: 9 }), finding({ line: 4, test: 'other' })]),
  ).toEqual(before);
});

test('SARIF has one result a line, and validates', () => {
  const warning = finding({ rule: 'of-a-later-version', severity: 'warn', file: 'a b/#.js', remedy: undefined });
  const pageOf = (rule) => `# ${rule}\n\nSee [the command](../cli.md#fix).`;
  const findings = [finding(), finding(), warning];
  const log = JSON.parse(renderSarif(report({ findings }), (file) => `app/${file}`, pageOf));
  expect(log.runs[0].tool.driver.rules.find(({ id }) => id === 'unused-stub').help.markdown).toBe(
    '# unused-stub\n\nSee the command.',
  );
  expect(log.runs[0].tool.driver.rules.map(({ fullDescription }) => fullDescription.text)).toEqual([
    'A rule of a later version of strict-doubles.',
    'An answer never served a call. See the command.',
  ]);
  const partialFingerprints = { primaryLocationLineHash: expect.stringMatching(/^\w+:1$/) };
  const at = (uri) => [
    {
      physicalLocation: {
        artifactLocation: { uri, uriBaseId: '%SRCROOT%' },
        region: { startLine: 12, startColumn: 9, endLine: 12, endColumn: 37 },
      },
    },
  ];
  expect(log.runs[0].results).toEqual([
    {
      ruleId: 'unused-stub',
      ruleIndex: 1,
      level: 'error',
      message: { text: 'rates.lookUp was given an answer that no call used.\n\nDelete the answer.' },
      locations: at('app/test/price.test.ts'),
      partialFingerprints,
      occurrenceCount: 2,
    },
    {
      ruleId: 'of-a-later-version',
      ruleIndex: 0,
      level: 'warning',
      message: { text: 'rates.lookUp was given an answer that no call used.' },
      locations: at('app/a%20b/%23.js'),
      partialFingerprints,
      occurrenceCount: 1,
    },
  ]);
  expect(sarifErrors(log)).toEqual([]);
  expect(sarifErrors({ ...log, version: '2' })).not.toEqual([]);
});

test('text from tests stays text in every format', () => {
  const pieces = ['\n', '\r', ' ', '::', 'error', '##[', '#', '\u001b[2J', '\u009b', '\u0007', '\u2028', '```', '~~~'];
  const markup = ['<b>', '[a](b)', '*c*', '|', '%0A', ','];
  const text = fc.array(fc.constantFrom(...pieces, ...markup), { maxLength: 8 }).map((parts) => parts.join(''));
  const keys = ['rule', 'double', 'file', 'source', 'project', 'testFile', 'test', 'message', 'detail', 'remedy'];
  const fields = fc.record(Object.fromEntries(keys.map((key) => [key, text])));
  // eslint-disable-next-line no-control-regex
  const acts = /[\u0000-\u0008\u000b-\u001f\u007f-\u009f\u2028]|##\[|^\s*::/m;

  const property = fc.property(fields, text, ({ rule, ...rest }, note) => {
    const place = { message: note, name: note, file: note, line: 1, column: 1 };
    const { category, line, column } = finding();
    const stack = [place, place];
    const nested = [{ relation: 'cause', message: note, fields: note, source: note, stack }];
    const evidence = { calls: [place], hints: [place], notes: [place], fields: note, stack, nested };
    const data = report({
      findings: [1, 2, 3].map((line) => finding({ rule, ...rest, line, severity: 'warn' })),
      failures: [{ category, line, column, ...rest, ...evidence }],
      faults: [note],
    });
    const markdown = renderMarkdown(data);
    for (const output of [renderText(data, PLAIN), markdown, renderJson(data), renderSarif(data, asIs, asIs)]) {
      expect(output).not.toMatch(acts);
    }
    expect(JSON.parse(renderJson(data))).toEqual(data);

    const commands = renderAnnotations(data, asIs).split('\n').slice(0, -1);
    expect(commands.map((command) => command.replace(/^::(\w+) (\w+=[^:,]*,?)+::.*/, '$1'))).toEqual([
      'error',
      ...Array(3).fill('warning'),
    ]);
    expect(commands.join().replace('::', '')).not.toMatch(acts);

    const kinds = new Set();
    const walker = new Parser().parse(markdown).walker();
    for (let step = walker.next(); step; step = walker.next()) kinds.add(step.node.type);
    expect([...kinds].sort()).toEqual(['code_block', 'document', 'heading', 'paragraph', 'softbreak', 'text']);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('two doubles on one line, as in an automocked module, are both shown', () => {
  const findings = ['save', 'send'].map((double) => finding({ double, message: `${double} was not used.` }));
  expect(brief({ findings }).match(/\w+ was not used/g)).toEqual(['save was not used', 'send was not used']);
});

test.for([
  [['error', 'warn', 'warn'], '1 error, 2 warnings'],
  [['warn'], '1 warning'],
  [[], 'none'],
])('the totals count findings of %j as %s', ([severities, text]) => {
  const findings = severities.map((severity) => finding({ severity }));
  expect(/^Findings +(.*)/m.exec(brief({ findings }))[1]).toBe(text);
});

test('the totals list each kind of double with its rules by name, then commands and what was excused', () => {
  const findings = [finding({ category: 'mock', rule: 'c' }), ...['b', 'a', 'b'].map((rule) => finding({ rule }))];
  const totals = { ...report().totals, commands: { ran: 5, checked: 3 } };
  const baseline = { findings: { b: 1, a: 4 }, unneeded: 0 };
  expect(findingRows(report({ findings, totals, baseline, lenient: { c: 1 } }), PLAIN).slice(1)).toEqual([
    ['  Stubs', '1 a, 2 b'],
    ['  Mocks', '1 c'],
    ['Commands', '5 ran, 3 checked'],
    ['Baselined', '4 a, 1 b'],
    ['Lenient', '1 c'],
  ]);
});

const withTotals = (changes) => ({ totals: { ...report().totals, ...changes } });

test.for([
  [withTotals({ filesWithoutSetup: 1 }), 'not checked in every file'],
  [{ unchecked: [{ project: null, host: 'a browser' }] }, 'not checked in every file'],
  [{ baseline: { findings: {}, unneeded: 0 } }, 'none'],
])('a run without findings says "none" only if every file was checked: %#', ([changes, text]) => {
  expect(findingRows(report(changes), PLAIN)).toEqual([['Findings', text]]);
});

test('the totals of a run leave out what is zero', () => {
  const snapshots = { failed: 1, passed: 0, obsolete: 2, obsoleteFiles: 1 };
  expect(runRows(report(withTotals({ snapshots, expectedFailures: 1 })), PLAIN)).toEqual([
    ['Files', '1 passed, 1 total'],
    ['Tests', '2 passed, 2 total (1 expected to fail)'],
    ['Snapshots', '1 failed, 2 obsolete, 1 obsolete file'],
    ['Time', '5 ms'],
  ]);
  expect(runRows(report(), PLAIN).map(([label]) => label)).toEqual(['Files', 'Tests', 'Time']);
});

test.for([
  ['1 baseline entry is no longer needed', { baseline: { unneeded: 1 } }],
  ['2 baseline entries are no longer needed', { baseline: { unneeded: 2 } }],
  ['not loaded in 1 test file,', withTotals({ filesWithoutSetup: 1 })],
  ['No report was given for shard 2/3,', { missingShards: [{ index: 2, count: 3 }] }],
  ['The run was interrupted', { interrupted: true }],
])('a run can have the one notice "%s"', ([text, changes]) => {
  expect(noticesOf(report(changes))).toEqual([expect.stringContaining(text)]);
});

test("excused lines come first, and the runner's lines just before the totals", () => {
  const excused = [{ rule: 'r', double: 'save', file: 'a.js', line: 1, column: 2, excuse: 'e', reason: 'why' }];
  expect(renderText(report({ excused }), PLAIN, { runnerLines: ['Seed: 1'], withoutTotals: true })).toBe(
    'Excused (1)\n\n  a.js:1:2  r of save: why (e).\n\nSeed: 1\n\nFindings   none\n',
  );
});

test('exactly as many warnings as are shown beside failures leave none to count', () => {
  const findings = Array.from({ length: 20 }, (_, line) => finding({ severity: 'warn', line }));
  expect(brief({ findings, failures: [failure()] })).not.toContain('more are in the JSON report');
});

test.for([
  [
    'a warning',
    { findings: [finding({ severity: 'warn', test: 'a, b', message: '100%', docs: 'r.md' })] },
    '::warning file=web/test/price.test.ts,line=12,col=9,title=unused-stub (test/price.test.ts › a%2C b)::100%25%0A%0ADelete the answer.%0A%0ADocs: r.md\n',
  ],
  [
    'a failure without a place',
    { failures: [failure({ file: null, line: null, column: null, test: null, hints: [{ message: 'Why.' }] })] },
    '::error file=web/test/price.test.ts,title=failed (test/price.test.ts)::Error: it broke%0A%0AHint: Why.\n',
  ],
])('the annotation of %s', ([, data, command]) => {
  expect(renderAnnotations(report(data), (file) => `web/${file}`)).toBe(command);
});

test('ten annotations of each level need no notice', () => {
  const findings = Array.from({ length: 20 }, (_, line) => finding({ line, severity: line < 10 ? 'warn' : 'error' }));
  expect(renderAnnotations(report({ findings }), asIs)).not.toContain('::notice');
});

test('a job summary has failures before warnings, and no notice when all of it fits', () => {
  const markdown = renderMarkdown(report({ findings: [finding({ severity: 'warn' })], failures: [failure()] }));
  expect(markdown.match(/^#.*/gm)).toEqual(['## strict-doubles', '### Errors (1)', '### Warnings: unused-stub (1)']);
  expect(markdown).toContain('| Findings | 1 warning |\n| &emsp;Stubs | 1 unused-stub |\n');
  expect(markdown).not.toContain('did not fit');
});

test('a SARIF message has no link, and a region without source is one column wide', () => {
  const [{ message, locations }] = sarifResults([finding({ message: 'a[0](b)', remedy: '', source: undefined })]);
  expect([message.text, locations[0].physicalLocation.region.endColumn]).toEqual(['a[0\\](b)', 10]);
});

test('SARIF leaves out failures, and numbers equal lines from the top of the file', () => {
  const data = report({ findings: [finding({ line: 9 }), finding({ line: 2 })], failures: [failure()] });
  const { results } = JSON.parse(renderSarif(data, asIs, asIs)).runs[0];
  expect(results.map((each) => each.partialFingerprints.primaryLocationLineHash.at(-1))).toEqual(['2', '1']);
});

test('a long list of statements has one line for each, by file, and is capped beside failures', () => {
  const ranIn = { tests: [], count: 1 };
  const statement = (line) => finding({ severity: 'warn', file: `${line % 2}.js`, line, source: 'save();', ranIn });
  const findings = Array.from({ length: 21 }, (_, index) => statement(index + 1));
  const lines = (failures) => brief({ findings, failures }).match(/(?<=^ {2}\d\.js:)\d+(?=:9 {2}save)/gm);
  expect(lines([]).slice(9, 13)).toEqual(['19', '21', '2', '4']);
  expect(lines([failure()])).toHaveLength(20);
});

test('an annotation with a huge detail keeps its remedy', () => {
  const command = renderAnnotations(report({ findings: [finding({ detail: 'x'.repeat(10_000) })] }), asIs);
  expect(command.length).toBeLessThan(3500);
  expect(command).toMatch(/Delete the answer\.\n$/);
});
