import fs from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { openProject } from '../../support/report.js';
import { sarifErrors } from '../../support/sarif.js';
import { finding, report } from '../../unit/reporter/sample.js';

const common = { key: 'setup.js:1:1', finding: finding({ severity: 'warn', scope: 'common', test: null }) };
const shard = (index, count, changes) =>
  JSON.stringify(report({ shard: { index, count }, commonLines: [common], ...changes }));
const { rule, category, severity, file, line, column, message } = finding();

const files = {
  '1.json': shard(1, 2),
  '1-again.json': shard(1, 2),
  '2-failed.json': shard(2, 2, { complete: false }),
  '2.json': `\uFEFF${shard(2, 2)}`,
  '3.json': shard(3, 3),
  'cut.json': shard(1, 2).slice(0, 40),
  'empty.json': '',
  'newer.json': '{ "version": 2 }',
  'other.json': '{ "testResults": [] }',
  'wrong.json': JSON.stringify(report({ findings: [finding({ line: 'x' })] })),
  'least.json': JSON.stringify({ version: 1, findings: [{ rule, category, severity, file, line, column, message }] }),
};

test('bad input gets one line that names it, and exit code 2', async () => {
  const project = openProject('jest30', files);
  const messages = {
    'report 1.json gone.json': 'cannot read gone.json: there is no such file.',
    'report .': 'cannot read .: it is a folder.',
    'report cut.json': 'cut.json is cut off, or is not JSON.',
    'report empty.json': 'empty.json is empty.',
    'report newer.json':
      'newer.json is a version 2 report, and this strict-doubles reads version 1. Update strict-doubles.',
    'report other.json': 'other.json is not a strict-doubles report: version is missing.',
    'report wrong.json':
      'wrong.json is not a strict-doubles report: findings.0.line is wrong (Invalid type: Expected number but received "x").',
    'report least.json ./least.json': './least.json is given twice.',
    'report 1.json 1-again.json': '1-again.json and 1.json are both shard 1/2.',
    'report 1.json 3.json': '3.json is one of 3 shards, but 1.json is one of 2.',
    'report 1.json --format xml': 'there is no format "xml". The formats are text, markdown, json, sarif, github.',
    'report 1.json --format': "Option '--format <value>' argument missing",
    report: 'report needs at least one JSON report file.',
    reprot: 'unknown command "reprot". Did you mean "report"? Arguments for the runner go after "--".',
  };
  const run = async (words) => [words, await project.command(words.split(' '))];
  for (const [words, { status, stdout, stderr }] of await Promise.all(Object.keys(messages).map(run))) {
    expect({ status, stdout, stderr }).toEqual({
      status: 2,
      stdout: '',
      stderr: `strict-doubles: ${messages[words]}\n`,
    });
  }
});

test('common lines are judged only when every shard is there and complete', async () => {
  const project = openProject('jest30', files);
  const merged = async (...names) => {
    const { stdout, status } = await project.command(['report', ...names, '--format=json']);
    return [JSON.parse(stdout).findings, status];
  };
  expect(await merged('1.json', '2.json')).toEqual([[common.finding], 0]);
  expect(await merged('1.json', '2-failed.json')).toEqual([[], 0]);
  expect((await project.command(['report', '1.json'])).stdout).toBe(
    `No report was given for shard 2/2, so the totals are partial and common lines were not judged.

Findings   none
Files      1 passed, 1 total
Tests      2 passed, 2 total
Time       5 ms
`,
  );
});

test('a report with the fewest keys prints in every format', async () => {
  const project = openProject('jest30', files);
  const formats = ['text', 'markdown', 'json', 'github', 'sarif'];
  const runs = await Promise.all(
    formats.map((format) => project.command(['report', 'least.json', '--format', format])),
  );
  expect(runs.map(({ status, stdout, stderr }) => [status, stdout.includes(message), stderr])).toEqual(
    formats.map(() => [1, true, '']),
  );
  expect(sarifErrors(JSON.parse(runs.at(-1).stdout))).toEqual([]);
});

test('--version and --help', async () => {
  const project = openProject('jest30', {});
  const runs = await Promise.all([['--version'], ['--help'], ['report', '-h']].map((args) => project.command(args)));
  expect(runs.map(({ status, stdout }) => [status, stdout.split('\n')[0]])).toEqual([
    [0, manifest.version],
    [0, 'Usage: strict-doubles [COMMAND] [options] [-- ARGUMENTS]'],
    [0, 'Usage: strict-doubles report FILE... [--format FORMAT]'],
  ]);
});

// The stored file stands for those that users keep, so it is never brought up to date.
test('a version 1 report opens whole', async () => {
  const stored = fs.readFileSync(new URL('version-1.report.txt', import.meta.url), 'utf8');
  const project = openProject('vitest4', { 'stored.json': stored });
  const { stdout } = await project.command(['report', 'stored.json', '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject(JSON.parse(stored));
});
