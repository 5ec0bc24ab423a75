import * as v from 'valibot';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fieldsOf, nestedErrorsOf } from '../../../src/reporter/error-parts.ts';
import { renderAnnotations } from '../../../src/reporter/formats/annotations.ts';
import { renderText } from '../../../src/reporter/formats/text.ts';
import { runRows } from '../../../src/reporter/formats/summary.ts';
import { errorFromStack, formattedCauses } from '../../../src/reporter/jest/errors.ts';
import { buildReport } from '../../../src/reporter/report/build.ts';
import { reportFailure } from '../../../src/reporter/report/failures.ts';
import { Places } from '../../../src/reporter/report/places.ts';
import { mergeReports } from '../../../src/reporter/report/merge.ts';
import { REPORT_SCHEMA } from '../../../src/reporter/report/schema.ts';
import { parseStack } from '../../../src/reporter/stack.ts';
import { PLAIN } from '../../../src/reporter/terminal/style.ts';
import { thrownError } from '../../../src/reporter/vitest/errors.ts';
import { scratch } from '../../support/scratch.js';
import { report } from './sample.js';

const CONFIG = { root: '/app' };
const stackAt = (text, line) => `${text}\n    at dial (/app/db.js:${line}:9)`;
const framesAt = (line) => [{ name: 'dial', file: '/app/db.js', line, column: 9 }];
const serialized = (message, line, more) => ({
  name: 'Error',
  message,
  stack: stackAt(`Error: ${message}`, line),
  ...more,
});

test('the members of a cause keep their place and their fields', () => {
  const cause = { name: 'AggregateError', message: '', errors: [serialized('refused', 2, { port: 5432 }), 7] };
  expect(nestedErrorsOf({ cause })).toEqual([
    { relation: 'cause', text: 'AggregateError', frames: [] },
    { relation: 'member', text: 'Error: refused', fields: '{ port: 5432 }', frames: framesAt(2) },
    { relation: 'member', text: 'thrown: 7', frames: [] },
  ]);
});

test('a circle of causes is followed once', () => {
  const error = serialized('outer', 1);
  error.cause = serialized('inner', 2, { cause: error });
  expect(nestedErrorsOf(error).map(({ text }) => text)).toEqual(['Error: inner']);
});

test('fields are printed without running a getter, and a list of plain errors is a field', () => {
  const error = {
    message: 'invalid',
    errors: [{ path: 'name' }],
    get lazy() {
      throw new Error('it ran');
    },
  };
  expect(fieldsOf(error, 2)).toBe("{ errors: [ { path: 'name' } ] }");
  expect(nestedErrorsOf(error)).toEqual([]);
});

test("the objects in a test's own error stay closed, since they can hold a request's credentials", () => {
  const error = serialized('denied', 1, { status: 401, config: { headers: { authorization: 'secret' } } });
  expect(thrownError(error, CONFIG).fields).toBe('{ status: 401, config: [Object] }');
});

test('Jest 30: causes and members are read from the text that a worker sends', () => {
  const parts = [stackAt('AggregateError: all', 1), stackAt('[cause]: Error: a', 2), stackAt('[errors]: Error: b', 3)];
  expect(errorFromStack(parts.join('\n\n'), {}).nested).toEqual([
    { relation: 'cause', text: 'Error: a', frames: framesAt(2) },
    { relation: 'member', text: 'Error: b', frames: framesAt(3) },
  ]);
});

test('Jest 29: causes are read from the formatted text', () => {
  const failureMessage = `  ● plain

    no cause

  ● wrapped

    cannot sync

      at dial (db.js:1:9)

    Cause:
    refused

      1 | const dial = () => {
    > 2 |   throw new Error('refused');
        |         ^

      at dial (db.js:2:9)
`;
  expect(formattedCauses({ failureMessage }, '/app')).toEqual([
    [],
    [{ relation: 'cause', text: 'Error: refused', frames: framesAt(2) }],
  ]);
});

test('Jest: a failed toThrow does not repeat the line that threw', () => {
  const message = 'Error: expect(received).not.toThrow()\n\nError message: "refused"';
  const frame =
    "      1 | const dial = () => {\n    > 2 |   throw new Error('refused');\n        |         ^\n      3 |";
  expect(errorFromStack(stackAt(`${message}\n\n${frame}\n`, 2))).toMatchObject({ text: message, frames: framesAt(2) });
});

test('Jest: a missing DOM names the environment', () => {
  expect(errorFromStack('ReferenceError: document is not defined').notes).toEqual([
    { message: 'The test may need the testEnvironment "jsdom".' },
  ]);
});

test('Vitest: an ES module that was loaded as CommonJS is named', () => {
  const message = 'Cannot use import statement outside a module';
  const stack = `/app/node_modules/esm/index.js:1\nimport a from 'a';\n^^^^^^\n\nSyntaxError: ${message}`;
  const [note] = thrownError({ name: 'SyntaxError', message, stack }, CONFIG).notes;
  expect(note.message).toMatch(/^\/app\/node_modules\/esm\/index\.js is an ES module.*server\.deps\.inline/);
});

test('Vitest: onStackTrace filters a stack that the runner has not parsed', () => {
  const config = { ...CONFIG, onStackTrace: (_error, { method }) => method !== 'dial' };
  expect(thrownError(serialized('refused', 2), config).frames).toEqual([]);
});

const runOf = (changes) => ({
  files: [],
  unhandled: [],
  snapshots: report().totals.snapshots,
  duration: 1,
  ...changes,
});

test('the totals count what fails a run outside its tests, also after a merge of stored reports', () => {
  const tests = [{ state: 'passed', retries: { count: 1, errors: [] } }, { state: 'unfinished' }].map((each) => ({
    ...each,
    errors: [],
  }));
  const run = runOf({
    files: [{ testFile: 'a.test.js', state: 'failed', tests, errors: [], abandoned: true }],
    unhandled: [{ testFile: null, error: thrownError(serialized('late', 1, { cause: 'why' }), CONFIG) }],
    failedChecks: ['A limit was exceeded.'],
  });
  const built = JSON.parse(JSON.stringify(buildReport(run, '/app')));
  const stored = v.parse(REPORT_SCHEMA, { ...built, interrupted: false });
  expect(stored.failures).toEqual(built.failures);
  expect(runRows(mergeReports([stored, stored, report()]), PLAIN).slice(0, 3)).toEqual([
    ['Files', '2 failed, 1 passed, 3 total'],
    ['Tests', '4 passed, 2 unfinished, 6 total (2 flaky)'],
    ['Errors', '4 outside tests'],
  ]);
});

test('a failed check leaves the run complete, so common lines are still judged', () => {
  expect(buildReport(runOf({ failedChecks: ['A limit was exceeded.'] }), '/app').complete).toBe(true);
});

test('causes are under both `detail` and `nested`, and are shown once whichever of them a report has', () => {
  const thrown = thrownError(serialized('outer', 1, { diff: '- a\n+ b', cause: serialized('inner', 2) }), CONFIG);
  const failure = reportFailure(thrown, { testFile: '/app/a.test.js', test: 'a' }, new Places('/app'));
  expect(failure).toMatchObject({
    detail: '- a\n+ b\n\nCaused by: Error: inner',
    nested: [{ message: 'Error: inner' }],
  });
  for (const stored of [failure, { ...failure, nested: undefined }, { ...failure, detail: '- a\n+ b' }]) {
    const whole = report({ failures: [stored] });
    for (const text of [renderText(whole, PLAIN), renderAnnotations(whole, String)])
      expect(text.match(/\+ b|Caused by: Error: inner/g)).toEqual(['+ b', 'Caused by: Error: inner']);
  }
});

const ranFile = (record) => ({
  testFile: '/app/a.test.js',
  state: 'passed',
  tests: [{ state: 'passed', errors: [] }],
  errors: [],
  record,
});
const reportOf = (files) => buildReport({ files, unhandled: [], snapshots: {}, duration: 0 }, '/app');

test('"off" with the space that cmd.exe leaves after it still means off', () => {
  expect(reportOf([ranFile()]).totals.filesWithoutSetup).toBe(1);
  vi.stubEnv('STRICT_DOUBLES', 'off ');
  onTestFinished(vi.unstubAllEnvs);
  expect(reportOf([ranFile()]).totals.filesWithoutSetup).toBe(0);
});

test('a notice that many files and shards send is shown once', () => {
  const file = ranFile({ tests: [], findings: [], common: [], lenient: {}, notices: ['An unknown version.'] });
  const merged = mergeReports([reportOf([file, file]), reportOf([file])]);
  expect(renderText(merged, PLAIN).match(/An unknown version/g)).toHaveLength(1);
});

test('a failed findBy has its message once, and the document once', () => {
  const page = '\n\nIgnored nodes: comments, script, style\n<body>\n  <p />\n</body>';
  const message = `Unable to find an element with the text: bye.${page}`;
  const shown = (error) => reportFailure(error, { testFile: null, test: null }, new Places('/app')).message;
  for (const name of ['Error', 'TestingLibraryElementError'])
    expect(shown(errorFromStack(stackAt(`${message}${page}${name}: ${message}`, 1)))).toBe(message);
  expect(shown(thrownError(serialized(message + page, 1), CONFIG))).toBe(`Error: ${message}`);
  // An error that only quotes another stays whole.
  expect(errorFromStack(stackAt('timeout\nTypeError: timeout', 1)).text).toBe('timeout\nTypeError: timeout');
});

test('files that did not run, as after --bail, count in the total', () => {
  const run = { files: [ranFile()], unfinishedFiles: 5, interrupted: true, unhandled: [], snapshots: {}, duration: 0 };
  expect(runRows(buildReport(run, '/app'), PLAIN)[0]).toEqual(['Files', '1 passed, 5 unfinished, 6 total']);
});

test('a stack is split after the last line that is no frame, and keeps the frames that have a place', () => {
  const text = 'Error: no\n    at quoted (/app/q.js:1:1)\n    at noon';
  const frames = [
    'async dial (/app/db.js:2:9)',
    'Array.map (<anonymous>)',
    'async Promise.all (index 0)',
    'Object.<anonymous> (/app/a (copy).js:3:4)',
  ];
  expect(parseStack([text, ...frames].join('\n    at '))).toEqual({
    text,
    frames: [...framesAt(2), { file: '/app/a (copy).js', line: 3, column: 4 }],
  });
});

test('fifty members of an error are kept, and a null cause is none', () => {
  const errors = Array.from({ length: 51 }, (_, index) => `${index + 1}`);
  const nested = nestedErrorsOf({ name: 'AggregateError', cause: null, errors });
  expect(nested.map(({ text }) => text)).toEqual(errors.slice(0, 50));
});

test("Vitest: a file that cannot be transformed fails at Vite's place, with its column from 1", () => {
  const error = { message: 'no', id: 'virtual.ts?v=1', loc: { line: 2, column: 0 }, frame: '\n2 | a b' };
  for (const each of [error, { message: 'no', __vitest_rollup_error__: error }])
    expect(thrownError(each, CONFIG)).toMatchObject({
      frames: [{ file: 'virtual.ts', line: 2, column: 1 }],
      detail: '2 | a b',
      fields: undefined,
    });
});

test.for([
  [{ name: 'AssertionError', message: 'no' }, true],
  [{ name: 'Error', message: 'no', diff: '- a' }, true],
  [{ name: 'Error', message: 'Snapshot `a 1` mismatched' }, true],
  [{ name: 'TypeError', message: 'expected a string' }, false],
])('Vitest: %j is an assertion: %s', ([error, assertion]) => {
  expect(thrownError(error, CONFIG).assertion).toBe(assertion);
});

test('Vitest: the frames that it has mapped go before those of the stack', () => {
  const stacks = [{ method: 'dial', file: '/app/db.js', line: 7, column: 9 }];
  expect(thrownError(serialized('no', 2, { stacks }), CONFIG).frames).toEqual(framesAt(7));
});

test("Jest 30: a timeout is at the test's position, and has no cause", () => {
  const text = 'Error: thrown: "Exceeded timeout"';
  expect(errorFromStack(`${stackAt(text, 1)}\n\n${stackAt('[cause]: Error', 2)}`)).toEqual({
    text,
    frames: framesAt(2),
    assertion: false,
  });
});

test('source lines are counted as JavaScript counts them, and one of generated length is left out', () => {
  const longest = 'x'.repeat(1000);
  const places = new Places(scratch({ 'a.js': `\uFEFFa\r\nb\rc\u2028${longest}\n${longest}x` }));
  const sources = [1, 2, 3, 4, 5, 6].map((line) => places.withSource({ file: 'a.js', line, column: 1 }).source);
  expect(sources).toEqual(['a', 'b', 'c', longest, undefined, undefined]);
});

test('a thrown object with no name or message is printed in full, and has no fields beside that', () => {
  expect(thrownError({ status: { code: 7 }, stacks: [] }, CONFIG)).toMatchObject({
    text: 'thrown: { status: { code: 7 } }',
    fields: undefined,
  });
});

test('Jest: a timer without unref names the environment', () => {
  expect(errorFromStack('TypeError: timer.unref is not a function').notes).toEqual([
    { message: 'The test may need the testEnvironment "node".' },
  ]);
});

test("Jest 29: a cause keeps a name of its own, and the path of Node's frame", () => {
  const failureMessage = '  ● a\n\n    Cause:\n    TypeError: no\n\n      at node:net:2:9\n';
  expect(formattedCauses({ failureMessage }, '/app')).toEqual([
    [{ relation: 'cause', text: 'TypeError: no', frames: [{ file: 'node:net', line: 2, column: 9 }] }],
  ]);
});
