// From each runner's results to the outcome that the report is built from.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CHANNEL_VARIABLE, META_KEY, recordFileName } from '../../../src/findings/channel.ts';
import { jestTestId } from '../../../src/findings/record.ts';
import { isFiltered as isJestFiltered } from '../../../src/reporter/jest/filters.ts';
import { RecordDirectory } from '../../../src/reporter/jest/record-directory.ts';
import * as fromJest from '../../../src/reporter/jest/results.ts';
import { ConsoleFilter } from '../../../src/reporter/vitest/console.ts';
import { unhandledError } from '../../../src/reporter/vitest/errors.ts';
import { isFiltered as isVitestFiltered } from '../../../src/reporter/vitest/filters.ts';
import * as fromVitest from '../../../src/reporter/vitest/results.ts';
import { snapshotTotals } from '../../../src/reporter/vitest/snapshots.ts';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';

const stackOf = (text) => `${text}\n    at /app/a.test.js:3:5`;
const textsOf = (errors) => errors.map(({ text }) => text);

describe('Jest', () => {
  const result = (status, changes) => ({
    ancestorTitles: ['users'],
    title: 'a',
    status,
    failureMessages: [],
    ...changes,
  });
  const outcomeOf = (changes, project) =>
    fromJest.fileOutcome(
      {
        testFilePath: '/app/a.test.js',
        numFailingTests: 0,
        perfStats: { start: 10, end: 15 },
        testResults: [],
        ...changes,
      },
      { rootDir: '/app', ...project },
    );

  test('tests with the same titles get the ids that the worker gave them', () => {
    const { tests } = outcomeOf({ testResults: ['a', 'b', 'a'].map((title) => result('passed', { title })) });
    expect(tests.map(({ id, name }) => [id, name])).toEqual([
      [jestTestId(['users', 'a'], 0), 'users > a'],
      [jestTestId(['users', 'b'], 0), 'users > b'],
      [jestTestId(['users', 'a'], 1), 'users > a'],
    ]);
  });

  test('every other status than passed, failed and todo is skipped', () => {
    const testResults = ['passed', 'failed', 'todo', 'pending', 'disabled'].map((status) => result(status));
    expect(outcomeOf({ testResults }).tests.map(({ state }) => state)).toEqual([
      'passed',
      'failed',
      'todo',
      'skipped',
      'skipped',
    ]);
  });

  test.for([
    [{}, 'passed'],
    [{ skipped: true }, 'skipped'],
    [{ numFailingTests: 1 }, 'failed'],
    [{ testExecError: { message: 'no' }, skipped: true }, 'failed'],
  ])('a file with %j has %s', ([changes, state]) => {
    expect(outcomeOf(changes, { displayName: { name: 'web' } })).toMatchObject({ state, project: 'web', duration: 5 });
  });

  test('a test that ran three times was retried twice', () => {
    const testResults = [result('passed'), result('passed', { invocations: 3, retryReasons: [stackOf('Error: no')] })];
    expect(outcomeOf({ testResults }).tests).toMatchObject([
      { retries: undefined },
      { retries: { count: 2, errors: [{ text: 'Error: no' }] } },
    ]);
  });

  test('an assertion is told from an error by its matcher result or by its text', () => {
    const failureMessages = ['Error: custom', 'Error: expect(a).toBe(b)', 'Error: no'].map(stackOf);
    const failureDetails = [{ matcherResult: {} }, {}, { message: 'no', code: 7 }];
    expect(
      outcomeOf({ testResults: [result('failed', { failureMessages, failureDetails })] }).tests[0].errors,
    ).toMatchObject([
      { assertion: true, fields: undefined },
      { assertion: true },
      { assertion: false, fields: '{ code: 7 }', frames: [{ file: '/app/a.test.js', line: 3, column: 5 }] },
    ]);
  });

  test('the joined errors of hooks are split, also where one of ours follows an error without frames', () => {
    const stack = [stackOf('Error: a\nof two lines'), 'Error: b', stackOf('StrictDoublesError: c')].join('\n');
    const { errors } = outcomeOf({ testResults: [result('passed')], testExecError: { stack } });
    expect(textsOf(errors.map(({ error }) => error))).toEqual([
      'Error: a\nof two lines',
      'Error: b',
      'StrictDoublesError: c',
    ]);
  });

  test.for([
    [{ message: 'no', stack: stackOf('Error: no') }, 'Error: no'],
    [{ message: 'Cannot parse', stack: stackOf('SyntaxError: at 1:1') }, 'Cannot parse\n\nSyntaxError: at 1:1'],
    [{}, 'formatted'],
  ])('a file that does not load has its message once: %j', ([testExecError, text]) => {
    expect(outcomeOf({ testExecError, failureMessage: ' formatted\n' }).errors).toMatchObject([{ error: { text } }]);
  });

  test.for([
    [{ failure: true, unchecked: 1, filesRemoved: 0 }, 1],
    [{ failure: true, unchecked: 0, filesRemoved: 1 }, 1],
    [{ failure: true, unchecked: 0, filesRemoved: 0 }, 0],
    [{ failure: false, unchecked: 1, filesRemoved: 0 }, 0],
  ])('snapshots with %j fail %i check', ([snapshot, count]) => {
    expect(fromJest.failedChecks({ snapshot })).toHaveLength(count);
  });

  test.for([
    [{ testPathPattern: '', testPathPatterns: { patterns: [''] } }, false],
    [{ shard: { shardIndex: 1, shardCount: 2 } }, false],
    [{ filter: 'filter.js', skipFilter: true }, false],
    [{ filter: 'filter.js' }, true],
    [{ testPathPattern: 'users' }, true],
    [{ testPathPatterns: { patterns: ['', 'users'] } }, true],
    [{ testNamePattern: 'saves' }, true],
    [{ onlyChanged: true }, true],
    [{ onlyFailures: true }, true],
    [{ findRelatedTests: true }, true],
    [{ runTestsByPath: true }, true],
    [{}, true, ['--selectProjects', 'web']],
    [{}, false, ['--rootDir=web']],
  ])('a run with %j is filtered: %s %j', ([config, filtered, flags = []]) => {
    const { argv } = process;
    onTestFinished(() => void (process.argv = argv));
    process.argv = ['node', 'jest', ...flags];
    expect(isJestFiltered(config)).toBe(filtered);
  });

  test.for([undefined, 'of an outer run'])('a record is taken once, and closing restores a channel %s', (outer) => {
    vi.stubEnv(CHANNEL_VARIABLE, outer);
    onTestFinished(vi.unstubAllEnvs);
    const records = new RecordDirectory({ root: '/app' });
    const { directory } = JSON.parse(process.env[CHANNEL_VARIABLE]);
    fs.writeFileSync(path.join(directory, recordFileName('web', 'a.test.js')), '{"complete":true}');
    const taken = ['api', 'web', 'web'].map((project) => records.take(project, 'a.test.js'));
    records.close();
    expect(taken).toEqual([undefined, { complete: true }, undefined]);
    expect([fs.existsSync(directory), process.env[CHANNEL_VARIABLE]]).toEqual([false, outer]);
  });
});

describe('Vitest', () => {
  const project = { name: 'web', config: { root: '/app' } };
  const ERROR = { name: 'Error', message: 'no' };
  const testCase = (result, { options = {}, diagnostic, ...more } = {}) => ({
    ...{ id: '1', fullName: 'a', project, options, ...more },
    result: () => result,
    diagnostic: () => diagnostic,
  });
  const module = ({ state = 'passed', tests = [], suites = [], errors = [], meta = {} }) => ({
    ...{ type: 'module', moduleId: '/app/a.test.js', project },
    children: { allTests: () => tests, allSuites: () => suites },
    state: () => state,
    errors: () => errors,
    meta: () => meta,
    diagnostic: () => ({ duration: 1, collectDuration: 2, setupDuration: 4 }),
  });
  const testOf = (test, abandoned) => fromVitest.fileOutcome(module({ tests: [test] }), abandoned).tests[0];

  test('a file has its record, its whole duration, and the errors of its blocks', () => {
    const suites = [{ type: 'suite', fullName: 'users', errors: () => [ERROR] }];
    const meta = { [META_KEY]: { complete: true } };
    expect(fromVitest.fileOutcome(module({ state: 'failed', suites, errors: [ERROR], meta }))).toMatchObject({
      ...{ testFile: '/app/a.test.js', project: 'web', state: 'failed', duration: 7, static: false },
      errors: [{ block: null }, { block: 'users', error: { text: 'Error: no' } }],
      record: { complete: true },
    });
  });

  test.for([
    ['passed', false, 'passed', true],
    ['skipped', false, 'skipped', true],
    ['queued', false, 'skipped', false],
    ['pending', true, 'failed', false],
  ])('a %s file, abandoned: %s, counts as %s', ([state, abandoned, expected, hasEnded]) => {
    const outcome = fromVitest.fileOutcome(module({ state }), abandoned);
    expect([outcome.state, outcome.abandoned ?? false]).toEqual([expected, abandoned]);
    expect(fromVitest.hasEnded(module({ state }))).toBe(hasEnded);
  });

  test.for([
    ['skipped', 'todo', false, 'todo'],
    ['skipped', 'skip', true, 'skipped'],
    ['pending', 'run', false, 'skipped'],
    ['pending', 'run', true, 'unfinished'],
    ['passed', 'run', true, 'passed'],
    ['failed', 'run', false, 'failed'],
  ])('a %s test in mode %s, abandoned: %s, counts as %s', ([state, mode, abandoned, expected]) => {
    expect(testOf(testCase({ state }, { options: { mode } }), abandoned)).toEqual({
      ...{ id: '1', name: 'a', errors: [] },
      state: expected,
    });
  });

  test.for([
    ['passed', [], ['Error: no']],
    ['failed', ['Error: no'], []],
  ])('a retried test that %s has each error in one place', ([state, own, earlier]) => {
    const { errors, retries } = testOf(testCase({ state, errors: [ERROR] }, { diagnostic: { retryCount: 1 } }));
    expect([textsOf(errors), retries.count, textsOf(retries.errors)]).toEqual([own, 1, earlier]);
  });

  test('a file of type tests is marked, since it has no record', () => {
    expect(fromVitest.fileOutcome(module({ meta: { typecheck: true } }))).toMatchObject({
      state: 'passed',
      static: true,
    });
  });

  test('a test keeps what the runner says of it', () => {
    const more = { options: { fails: true }, diagnostic: { slow: true, duration: 900 } };
    expect(testOf(testCase({ state: 'passed' }, more))).toMatchObject({ expectedToFail: true, slowDuration: 900 });
    expect(testOf(testCase({ state: 'skipped', note: 'offline' })).skipReason).toBe('offline');
  });

  test('annotations and screenshots go with the last error', () => {
    const annotations = () => [{ type: 'notice', message: 'see #1' }];
    const artifacts = () => [
      { type: 'other' },
      { type: 'internal:failureScreenshot', attachments: [{ originalPath: 'a.png' }] },
    ];
    const { errors } = testOf(testCase({ state: 'failed', errors: [ERROR, ERROR, ERROR] }, { annotations, artifacts }));
    expect(errors.map(({ notes }) => notes.map(({ message }) => message))).toEqual([
      [],
      [],
      ['notice: see #1', 'Screenshot: a.png'],
    ]);
  });

  test('an unhandled error names its kind, its file and the test that was running', () => {
    const marks = { type: 'Unhandled Rejection', VITEST_TEST_PATH: '/app/a.test.js', VITEST_TEST_NAME: 'a' };
    expect(unhandledError(Object.assign(new Error('no'), marks), project.config)).toMatchObject({
      testFile: '/app/a.test.js',
      error: {
        text: 'Unhandled Rejection: Error: no',
        fields: undefined,
        notes: [{ message: 'It was thrown during or after the test "a".' }],
      },
    });
  });

  test.for([
    [{}, ['passes', 'fails'], []],
    [{ silent: true }, [], []],
    [{ silent: 'passed-only' }, [], ['fails']],
    [{ onConsoleLog: (text) => (text === 'passes' ? false : undefined) }, ['fails'], []],
  ])('console output with %o', ([config, atOnce, atEnd]) => {
    const file = module({});
    const getReportedEntity = (id) => ({ type: 'test', module: file, fullName: id, ok: () => id === 'passes' });
    const filter = new ConsoleFilter({ config, state: { idMap: { get: (id) => id }, getReportedEntity } }, PLAIN);
    expect(textsOf(['passes', 'fails'].flatMap((id) => filter.admit({ taskId: id, content: id })))).toEqual(atOnce);
    expect(textsOf([...filter.release(file), ...filter.release(file)])).toEqual(atEnd);
  });
});

test.for([
  ['Jest', (snapshot) => fromJest.snapshotTotals({ snapshot })],
  ['Vitest', snapshotTotals],
])('%s: unchecked snapshots are obsolete, unless the run updated them', ([, totalsOf]) => {
  const summary = { unmatched: 1, matched: 2, added: 3, updated: 4, unchecked: 5, filesRemoved: 6 };
  const same = { failed: 1, passed: 2, written: 3, updated: 4 };
  expect(totalsOf(summary)).toEqual({ ...same, obsolete: 5, removed: 0, obsoleteFiles: 6 });
  expect(totalsOf({ ...summary, filesRemoved: 0 })).toEqual({ ...same, obsolete: 5, removed: 0 });
  expect(totalsOf({ ...summary, didUpdate: true })).toEqual({ ...same, obsolete: 0, removed: 5 });
});

test.for([
  ['a name pattern', true, { testNamePattern: /adds/ }, ['web', 'api']],
  ['a rerun of all files', false, { watch: true }, ['web', 'api']],
  ['a rerun in one of two projects', true, { watch: true }, ['web']],
  ['a merge that lacks a blob', true, { mergeReports: 'blobs' }, ['web']],
  ['a shard', false, { shard: { index: 1, count: 2 } }, ['web'], { common: [{ violation: {} }] }],
  ['some files and an unused common line', true, {}, ['web'], { common: [{}, { violation: {} }] }],
  ['some files and an unchecked statement', true, {}, ['web'], { common: [], commands: { senders: [{}] } }],
])('Vitest: a run with %s is filtered: %s', async ([, filtered, config, projects, record]) => {
  const all = ['web', 'api'].map((name) => ({ project: { name }, moduleId: 'a.test.js' }));
  const vitest = { config, projects: [], globTestSpecifications: async () => all };
  const files = projects.map((project) => ({ project, testFile: 'a.test.js', record }));
  expect(await isVitestFiltered(vitest, files)).toBe(filtered);
});

test.for([
  [{}, []],
  [{ VITEST_AFTER_ENV_TEARDOWN: true }, [{ message: 'The test environment had already been torn down.' }]],
])('Vitest: an unhandled error with the marks %j names no file and no test', ([marks, notes]) => {
  expect(unhandledError({ message: 'no', ...marks }, { root: '/app' })).toMatchObject({
    testFile: null,
    error: { text: 'Unhandled Error: no', notes },
  });
});

test.for([
  [undefined, 'outside any test file'],
  ['unknown', 'outside any test file'],
  ['file', 'a.js'],
  ['test', 'a.js › users › saves'],
])('Vitest: console output of the task %s comes from %s', ([taskId, origin]) => {
  const file = { type: 'module', moduleId: 'a.js' };
  const tasks = { file: { entity: file }, test: { entity: { type: 'test', module: file, fullName: 'users > saves' } } };
  const state = { idMap: new Map(Object.entries(tasks)), getReportedEntity: ({ entity }) => entity };
  expect(new ConsoleFilter({ config: {}, state }, PLAIN).admit({ taskId })).toMatchObject([{ origin }]);
});
