// Where a report goes: the terminal, GitHub Actions and the JSON file.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { pathsInRepository } from '../../../src/reporter/github.ts';
import { publish } from '../../../src/reporter/publish.ts';
import { scratch } from '../../support/scratch.js';
import { finding, report } from './sample.js';

afterEach(() => vi.unstubAllEnvs());

const REPORT = report({ findings: [finding()] });

function published(options, { onGitHub, earlier = 'earlier' } = {}) {
  const root = scratch({ 'summary.md': earlier });
  vi.stubEnv('GITHUB_ACTIONS', onGitHub);
  vi.stubEnv('GITHUB_STEP_SUMMARY', path.join(root, 'summary.md'));
  let text = '';
  const succeeded = publish(REPORT, { root, options, stream: { write: (more) => (text += more) } }, {});
  return { succeeded, text, read: (name) => fs.readFileSync(path.join(root, name), 'utf8') };
}

test.for([
  ['true', {}, true, true],
  ['true', { annotations: false }, false, true],
  ['true', { jobSummary: false }, true, false],
  ['false', {}, false, false],
  [undefined, { annotations: true, jobSummary: true }, false, false],
])('with GITHUB_ACTIONS=%s and %j, annotations: %s, job summary: %s', ([onGitHub, options, annotated, summarised]) => {
  const { succeeded, text, read } = published(options, { onGitHub });
  expect([succeeded, /^::error /m.test(text)]).toEqual([true, annotated]);
  expect(read('summary.md')).toMatch(summarised ? /^earlier\n## strict-doubles\n/ : /^earlier$/);
});

test('a job summary that is already full gets no report', () => {
  const { read } = published({}, { onGitHub: 'true', earlier: ' '.repeat(2 ** 20 - 10) });
  expect(read('summary.md').trim()).toBe('');
});

test('the JSON report is written from the root, into a folder that need not exist', () => {
  const { succeeded, read } = published({ json: 'out/deep/report.json' });
  expect([succeeded, JSON.parse(read('out/deep/report.json'))]).toEqual([true, REPORT]);
});

test('a JSON report that cannot be written is a failure, and the text is still shown', () => {
  const { succeeded, text } = published({ json: 'summary.md/report.json' });
  expect(succeeded).toBe(false);
  expect(text).toMatch(/unused-stub[^]*could not write the JSON report to .*report\.json: /);
});

test.for([
  ['/repo', '/repo/packages/web', 'packages/web/a.js'],
  ['/repo', '/repo', 'a.js'],
  ['/repo', '/repo/..web', '..web/a.js'],
  ['/repo', '/elsewhere', 'a.js'],
  [undefined, '/repo/web', 'a.js'],
])('in the workspace %s, a file of %s is %s', ([workspace, root, expected]) => {
  vi.stubEnv('GITHUB_WORKSPACE', workspace);
  expect(pathsInRepository(root)('a.js')).toBe(expected);
});
