// The two reporters, given the events of a short run.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { CHANNEL_VARIABLE, EXPORT_VARIABLE } from '../../../src/findings/channel.ts';
import { exportRun } from '../../../src/reporter/exported-run.ts';
import JestReporter from '../../../src/reporter/jest.ts';
import VitestReporter from '../../../src/reporter/vitest.ts';
import { scratch } from '../../support/scratch.js';
import { finding } from './sample.js';

const OF_AN_OUTER_RUN = ['GITHUB_ACTIONS', 'STRICT_DOUBLES_JSON', CHANNEL_VARIABLE, EXPORT_VARIABLE, 'FORCE_COLOR'];
beforeEach(() => OF_AN_OUTER_RUN.forEach((name) => vi.stubEnv(name, undefined)));
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const SNAPSHOTS = { unmatched: 0, matched: 0, added: 0, updated: 0, unchecked: 0, filesRemoved: 0 };
const UNWRITABLE = 'a.test.js/report.json';
const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));

describe('Jest', () => {
  function run({ config, results, logs, json = 'report.json', ends = 1 } = {}) {
    let text = '';
    vi.stubEnv('TERM', 'dumb');
    vi.spyOn(process.stderr, 'write').mockImplementation((more) => (text += more));
    const rootDir = scratch({ 'a.test.js': '' });
    const testFilePath = path.join(rootDir, 'a.test.js');
    const reporter = new JestReporter({ rootDir, ...config }, { json });
    const whole = { numTotalTestSuites: 1, snapshot: SNAPSHOTS, startTime: 0, wasInterrupted: false, ...results };
    reporter.onRunStart(whole);
    reporter.onTestFileResult(
      { path: testFilePath, context: { config: { rootDir } } },
      { testFilePath, perfStats: { start: 0, end: 1 }, testResults: [], console: logs },
    );
    for (let end = 0; end < ends; end += 1) reporter.onRunComplete(new Set(), whole);
    return { text, error: reporter.getLastError(), report: () => readJson(rootDir, json) };
  }

  test.for([
    ['jest-junit', ['PASS', 'Findings', 'Tests']],
    ['summary', ['PASS', 'Findings']],
    ['default', ['Findings']],
  ])('beside the reporter %s, it prints %j', ([name, lines]) => {
    expect(run({ config: { reporters: [[name]] } }).text.match(/^(PASS|Findings|Tests)/gm)).toEqual(lines);
  });

  test.for([
    [{}, {}, { complete: true, interrupted: false }],
    [{ onlyChanged: true }, {}, { complete: false, interrupted: false }],
    [{}, { wasInterrupted: true }, { interrupted: true }],
    [{}, { numTotalTestSuites: 2 }, { interrupted: true, totals: { files: { passed: 1, unfinished: 1 } } }],
    [{}, { runExecError: { message: 'it broke' } }, { failures: [{ message: 'it broke' }] }],
    [{ shard: { shardIndex: 1, shardCount: 2 } }, {}, { shard: { index: 1, count: 2 } }],
  ])('a run with %j and %j reports %j', ([config, results, expected]) => {
    expect(run({ config, results }).report()).toMatchObject(expected);
  });

  test('a run that ends twice, as with --bail, is reported once', () => {
    expect(run({ ends: 2 }).text.match(/^Findings/gm)).toHaveLength(1);
  });

  test('a JSON report that cannot be written fails the run', () => {
    expect(run().error).toBeUndefined();
    expect(run({ json: UNWRITABLE }).error.message).toBe('strict-doubles could not write the JSON report.');
  });

  test.for([
    ['log', {}, ['a.js:1:1']],
    ['warn', {}, ['a.js:1:1', 'a.js:2:1']],
    ['error', { noStackTrace: true }, ['a.js:1:1']],
  ])('console.%s with %j shows the places %j', ([type, config, places]) => {
    const logs = [{ type, message: 'hello', origin: '    at /app/a.js:1:1\n    at /app/a.js:2:1' }];
    expect(run({ config, logs }).text.match(/a\.js:\d:\d/g)).toEqual(places);
  });
});

describe('Vitest', () => {
  async function run({ config, state = 'passed', reason = 'passed', json = 'report.json', announced = true } = {}) {
    const { exitCode } = process;
    onTestFinished(() => void (process.exitCode = exitCode));
    let text = '';
    const root = scratch({ 'a.test.js': '' });
    const module = {
      ...{ type: 'module', moduleId: path.join(root, 'a.test.js'), project: { config: { root } } },
      children: { allTests: () => [], allSuites: () => [] },
      state: () => state,
      ok: () => state !== 'failed',
      errors: () => [],
      meta: () => ({}),
      diagnostic: () => ({ duration: 1, collectDuration: 0, setupDuration: 0 }),
    };
    const reporter = new VitestReporter({ json });
    reporter.onInit({
      ...{ version: '4.1.0', projects: [], state: {} },
      config: { root, reporters: [], sequence: {}, ...config },
      logger: { outputStream: { write: (more) => (text += more) } },
      snapshot: { summary: { ...SNAPSHOTS, filesRemovedList: [], uncheckedKeysByFile: [] } },
    });
    reporter.onTestRunStart([module]);
    reporter.onUserConsoleLog({ type: 'stdout', content: 'hello' });
    if (announced) reporter.onTestModuleEnd(module);
    await reporter.onTestRunEnd([module], [], reason);
    return { text, exitCode: process.exitCode, report: () => readJson(root, json) };
  }

  test.for([
    ['junit', ['stdout', 'PASS', 'Findings', 'Tests'], ['junit']],
    ['verbose', ['Findings'], ['verbose']],
    ['DotReporter', ['Findings'], new (class DotReporter {})()],
  ])('beside the reporter %s, it prints %j', async ([, lines, other]) => {
    const { text } = await run({ config: { reporters: [['json'], other] } });
    expect(text.match(/^(stdout|PASS|Findings|Tests)/gm)).toEqual(lines);
  });

  test.for([
    [{ state: 'failed' }, 1, false],
    [{ state: 'failed', announced: false }, 1, false],
    [{ state: 'pending', announced: false }, 1, true],
    [{ state: 'pending', announced: false, reason: 'interrupted' }, 0, true],
    [{ reason: 'interrupted' }, 0, true],
  ])('a file with %j fails %i time, and the run is interrupted: %s', async ([events, failed, interrupted]) => {
    const { text, report } = await run(events);
    expect(text.match(/^FAIL/gm) ?? []).toHaveLength(failed);
    expect(report()).toMatchObject({ interrupted, totals: { files: { failed } } });
  });

  test.for([
    ['report.json', undefined],
    [UNWRITABLE, 1],
  ])('with the JSON report at %s, the exit code is %s', async ([json, exitCode]) => {
    expect((await run({ json })).exitCode).toBe(exitCode);
  });
});

test.for([
  ['warn', false, undefined],
  ['error', false, 'findings'],
  ['error', true, 'tests'],
])('with a finding at level %s and a failure: %s, the CLI is told that %s failed', ([severity, fails, failedBy]) => {
  const root = scratch();
  vi.stubEnv(EXPORT_VARIABLE, path.join(root, 'run.json'));
  const record = {
    tests: [],
    findings: [finding({ severity: 'warn' }), finding({ severity })],
    common: [],
    lenient: {},
  };
  const errors = fails ? [{ block: null, error: { text: 'Error: no', frames: [] } }] : [];
  exportRun({ root, run: { files: [{ testFile: 'a.test.js', tests: [], errors, record }], unhandled: [] } });
  expect(readJson(root, 'run.json').failedBy).toBe(failedBy);
});
