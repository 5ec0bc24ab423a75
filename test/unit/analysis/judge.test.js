import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { renderBaseline } from '../../../src/findings/baseline/format.ts';
import { reportOn, runSamples } from '../../support/whole-run.js';
import { runSample } from '../../support/sample-runner.js';

const STUB = 'vi.fn(() => 1);';
const summary = ({ rule, line, scope, test }) => `${rule}, line ${line}, ${scope}, ${test ?? 'the file'}`;
const judged = async (code, options) => (await runSample(code, options)).findings.map(summary);

describe('a shared line that an earlier test has cleared', () => {
  const afterUse = (rest) => `
      let save;
      const prepare = () => { save = vi.fn(); };
      beforeEach(prepare);
      test('a', () => { save(); expect(save).toHaveBeenCalled(); });
      ${rest}`;

  test('is not reported for a later test', async () => {
    expect(await judged(afterUse(`test('b', () => { save(); });`))).toEqual([]);
  });

  test("does not hide a later test's own answer on its double", async () => {
    const own = `test('b', () => { save.mockReturnValue(1); });
      test('c', () => { save.mockImplementation(() => {}); save(); });`;
    expect(await judged(afterUse(own))).toEqual(['unused-stub, line 5, own, b', 'unverified-mock, line 6, own, c']);
  });
});

describe('scopes', () => {
  test('an own line fails its test, and a shared line fails the file', async () => {
    const { findings, outcomes, failedBy, record } = await runSample(`
      const count = vi.fn(() => 1);
      describe('users', () => {
        test('a', () => { const find = vi.fn(() => 1); });
        test('b', () => {});
      });`);
    expect(findings.map(summary)).toEqual([
      'unused-stub, line 3, own, users > a',
      'unused-stub, line 1, shared, the file',
    ]);
    expect(findings[0]).toEqual({
      rule: 'unused-stub',
      category: 'stub',
      severity: 'error',
      scope: 'own',
      double: 'find',
      file: record.testFile,
      line: 3,
      column: 43,
      testFile: record.testFile,
      test: 'users > a',
      message: expect.any(String),
      remedy: expect.any(String),
      advice: { id: 'delete' },
      expression: 'find',
    });
    expect([...outcomes.map((outcome) => outcome.failedBy.length), failedBy.length]).toEqual([1, 0, 1]);
  });

  test('a warning fails nothing', async () => {
    const config = { rules: { 'unused-stub': 'warn' } };
    const { findings, outcomes, failedBy } = await runSample(`${STUB} test('a', () => { ${STUB} });`, { config });
    expect(findings.map(({ severity }) => severity)).toEqual(['warn', 'warn']);
    expect([outcomes[0].failedBy, failedBy]).toEqual([[], []]);
  });

  test.for([
    ['a hook', `beforeEach(() => { ${STUB} }); test('a', () => {}); test('b', () => {});`],
    ['a helper', `const create = () => ${STUB} test('a', () => void create());`],
    ['a table', `test.each([1, 2])('a', () => { ${STUB} });`],
    ['a loop of tests', `for (const title of ['a', 'b']) test(title, () => { ${STUB} });`],
    [
      'a function that makes two tests',
      `const twice = (title, body) => [1, 2].map((n) => test(title + n, body)); twice('a', () => { ${STUB} });`,
    ],
  ])('a line in %s is shared, and reported once', async ([, code]) => {
    expect(await judged(code)).toEqual(['unused-stub, line 1, shared, the file']);
  });

  test('a line in a function that makes one test is its own', async () => {
    expect(await judged(`const slow = test; slow('a', () => { ${STUB} });`)).toEqual(['unused-stub, line 1, own, a']);
  });

  const usedBy = (rows) => `test.each(${rows})('a', (uses) => { const find = ${STUB} if (uses) find(); });`;

  test.for(['[true, false]', '[false, true]'])('one use of a shared line is enough: %s', async (rows) => {
    expect(await judged(usedBy(rows))).toEqual([]);
  });

  test('the strict preset judges a shared line in every test', async () => {
    const config = { preset: 'strict', rules: { 'unverified-command': 'off' } };
    expect(await judged(usedBy('[true, false, false]'), { config })).toEqual([
      'unused-stub, line 1, shared, a',
      'unused-stub, line 1, shared, a',
    ]);
  });

  test('configure overrides the config file', async () => {
    const code = `configure({ rules: { 'unused-stub': 'off' } }); ${STUB} test('a', () => {});`;
    expect(await judged(code, { config: { rules: { 'unused-stub': 'error' } } })).toEqual([]);
  });

  test("a library's line is never judged", async () => {
    const files = { 'node_modules/kit/index.js': `module.exports = (vi) => ${STUB}` };
    const { findings, record } = await runSample(`test('a', () => void require('kit')(vi));`, { files });
    expect([findings, record.common]).toEqual([[], []]);
  });
});

describe('common lines', () => {
  const files = { 'helper.js': 'module.exports = (vi) => ({ find: vi.fn(() => 1) });' };
  const run = (body, options) =>
    runSample(`test('a', () => { const { find } = require('./helper.js')(vi); ${body} });`, { files, ...options });

  test('an unused one fails nothing, and goes to the reporter as a warning', async () => {
    const { findings, record } = await run('');
    expect(findings).toEqual([]);
    expect(record.common.map(({ file, key }) => [path.basename(file), key])).toContainEqual([
      'helper.js',
      '1:38 unused-stub',
    ]);
    expect(reportOn([{ record }]).findings).toMatchObject([
      {
        severity: 'warn',
        scope: 'common',
        double: 'find',
        test: null,
        message: 'find was given an answer that no call used.',
      },
    ]);
  });

  test('an unused error there is no sign of a broken test', async () => {
    const helper = 'module.exports = (vi) => ({ find: vi.fn().mockRejectedValue(new Error()) });';
    const { record } = await run('', { files: { 'helper.js': helper } });
    expect(reportOn([{ record }]).findings.map(({ sign }) => sign)).toEqual([undefined]);
  });

  test('a used one is recorded with no finding', async () => {
    const { record } = await run('find();');
    expect(record.common.filter(({ key }) => key.endsWith('unused-stub'))).toEqual([
      { file: expect.any(String), line: 1, column: 38, key: '1:38 unused-stub' },
    ]);
  });

  test.for([
    ['', '', 1],
    ['String(find());', '', 0],
    ['', 'String(find());', 0],
  ])('with the bodies %j and %j in two files, it has %i finding', async ([a, b, count]) => {
    const testOf = (body) => `test('a', () => { const { find } = require('./helper.js')(vi); ${body} });`;
    const samples = await runSamples({ ...files, 'a.test.js': testOf(a), 'b.test.js': testOf(b) });
    expect(reportOn(samples).findings).toHaveLength(count);
  });

  test.for(['filtered', 'interrupted'])('a %s run does not judge it, since another file may use it', async (kind) => {
    expect(reportOn([await run('')], { [kind]: true }).findings).toEqual([]);
  });

  test("the test file's own lines are not among them", async () => {
    const { record } = await runSample(`${STUB} test('a', () => { const find = ${STUB} String(find()); });`);
    expect(record.common).toEqual([]);
  });

  test('none is recorded from an incomplete file', async () => {
    const { record } = await run('find(); throw new Error();');
    expect(record).toMatchObject({ complete: false, common: [] });
  });
});

describe('incomplete blocks', () => {
  test('a test that fails by itself has no finding', async () => {
    expect(await judged(`test('a', () => { ${STUB} throw new Error(); });`)).toEqual([]);
  });

  test.for([`test.skip('b');`, `test('b', () => { throw new Error(); });`])(
    '%s spares the blocks around it, and no other',
    async (other) => {
      const code = `
      ${STUB}
      describe('incomplete', () => { ${STUB} test('a', () => {}); ${other} });
      describe('complete', () => { ${STUB} test('a', () => {}); });`;
      expect(await judged(code)).toEqual(['unused-stub, line 3, shared, the file']);
    },
  );

  test('a test whose last attempt fails spares its block', async () => {
    const code = `${STUB} let runs = 0; test.twice('a', () => { if (runs++) throw new Error(); });`;
    expect(await judged(code)).toEqual([]);
  });

  test('a line waits for every block that ran it', async () => {
    const code = `
      let create;
      describe('complete', () => { create = () => ${STUB} test('a', () => void create()); });
      describe('incomplete', () => { test('b', () => void create()); test.skip('c'); });`;
    expect(await judged(code)).toEqual([]);
  });

  test('a helper waits for the block that it is written in, although another block ran it', async () => {
    const code = `
      const create = () => ${STUB}
      describe('complete', () => test('a', () => void create()));
      test.skip('b');`;
    expect(await judged(code)).toEqual([]);
  });
});

describe('leniency', () => {
  test.for([
    ['a double', `test('a', () => { lenient(vi.fn(() => 1)); });`],
    ['an object', `test('a', () => { lenient({ db: { find: vi.fn(() => 1) } }); });`],
    ['a member that a mock makes later', `test('a', () => { lenient(mock()).find.mockReturnValue(1); });`],
    ['a test', `test('a', () => { ${STUB} lenient(); });`],
    ['a block', `describe('a', () => { lenient(); describe('b', () => test('c', () => { ${STUB} })); });`],
    [
      'a shared double, from a later test',
      `let find; const create = () => { find = ${STUB} }; test('a', create); test('b', () => void lenient(find));`,
    ],
    ['a name in the config', `test('a', () => { const db = { find: vi.fn(() => 1) }; });`, ['db.*']],
    ['a file in the config', `test('a', () => { ${STUB} });`, ['*.test.js']],
  ])('for %s excuses it, and is counted', async ([, code, lenient]) => {
    const { findings, record } = await runSample(code, { config: { lenient } });
    expect([findings, record.lenient]).toEqual([[], { 'unused-stub': 1 }]);
  });

  test('reaches no other test or block', async () => {
    const code = `
      describe('a', () => { lenient(); test('b', () => {}); });
      test('c', () => lenient());
      test('d', () => { ${STUB} });`;
    expect(await judged(code)).toEqual(['unused-stub, line 3, own, d']);
  });

  test('counts each line once by rule, and no line that did its job', async () => {
    const { record } = await runSample(`
      lenient();
      test.each([1, 2])('a', (n) => {
        ${STUB}
        ${STUB}
        const send = vi.fn();
        send();
        const find = ${STUB}
        if (n === 2) find();
      });`);
    expect(record.lenient).toEqual({ 'unused-stub': 2, 'unverified-mock': 1 });
  });
});

describe('the baseline', () => {
  const FILE = 'strict-doubles.baseline.json';
  const testWith = (title, lines = 1) => `test('${title}', () => {\n${`${STUB}\n`.repeat(lines)}});`;

  async function baselineOf(code) {
    const { record } = await runSample(code, { collector: 'baseline' });
    return { [FILE]: renderBaseline(record.baseline.matches.map(({ entry }) => entry)) };
  }

  test('collecting holds back every finding, and says what was not judged', async () => {
    const { findings, record } = await runSample(`${testWith('a')} test.skip('b');`, {
      collector: 'baseline',
      config: { rules: { 'unverified-spy': 'off' } },
    });
    expect(findings).toEqual([]);
    expect(record.baseline).toMatchObject({
      collected: true,
      unjudged: ['b'],
      matches: [{ entry: { file: 'sample.test.js', test: 'a', rule: 'unused-stub' }, stored: undefined }],
    });
    expect(record.baseline.rules).toContain('unused-stub');
    expect(record.baseline.rules).not.toContain('unverified-spy');
  });

  test.for([
    ['a line that moved', `\n\n\n${testWith('a')}`, []],
    ['a test that was renamed', testWith('b'), []],
    ['one of two equal lines', testWith('a', 2), ['unused-stub, line 3, own, a']],
    ['its own test, and not a copy', testWith('b') + testWith('a'), ['unused-stub, line 2, own, b']],
    ['one of two renamed tests', testWith('b') + testWith('c'), ['unused-stub, line 4, own, c']],
    ['no line with other code', testWith('a').replace('1', '2'), ['unused-stub, line 2, own, a']],
  ])('an entry excuses %s', async ([, code, left]) => {
    expect(await judged(code, { files: await baselineOf(testWith('a')) })).toEqual(left);
  });

  test.for([
    [1, []],
    [2, ['unused-stub, line 3, own, a']],
  ])('an entry serves each attempt of its test, and still only one of %i lines', async ([lines, left]) => {
    const code = testWith('a', lines).replace('test', 'test.twice');
    expect(await judged(code, { files: await baselineOf(testWith('a')) })).toEqual(left);
  });

  test('an entry excuses a shared line', async () => {
    const code = `${STUB} test('a', () => {});`;
    expect(await judged(code, { files: await baselineOf(code) })).toEqual([]);
  });
});

// A browser has to fetch the source first, so it asks before each test is judged.
test.for([
  ['a used answer', false, `test('a', () => { const find = ${STUB} String(find()); });`],
  ['a lenient answer', false, `test('a', () => { lenient(); ${STUB} });`],
  ['a line in a hook', false, `beforeEach(() => { ${STUB} }); test('a', () => {});`],
  ['an unused answer', true, `test('a', () => { ${STUB} });`],
  ['a lenient answer to explain', true, `test('a', () => { lenient(); ${STUB} });`, 'explain'],
  ['a failure', true, `test('a', () => { throw new Error(); });`],
])('the verdict on %s needs source: %s', async ([, expected, code, mode]) => {
  const answers = [];
  const follow = (session) => ({
    timeline: session.timeline,
    endFile: () => session.endFile(),
    endTest(period, outcome) {
      answers.push(session.needsSource(period, outcome));
      return session.endTest(period, outcome);
    },
  });
  await runSample(code, { mode, follow });
  expect(answers).toEqual([expected]);
});

describe('for fix', () => {
  test('an unused answer says whether real code lies under it', async () => {
    const code = `
      test('a', () => {
        vi.spyOn(Math, 'cbrt').mockReturnValue(1);
        vi.fn().mockReturnValue(1);
      });`;
    const { record } = await runSample(code, { collector: 'fix' });
    expect(record.baseline.matches.map(({ finding }) => finding.callsThrough)).toEqual([true, undefined]);
  });

  test('a swallowed TypeError is a sign of a broken test', async () => {
    const code = `test('a', () => { ${STUB} require('./load.js')(); });`;
    const files = { 'load.js': 'module.exports = (user) => { try { user.id; } catch {} };' };
    const { record } = await runSample(code, { collector: 'fix', files });
    expect(record.baseline.matches.map(({ finding }) => finding.sign)).toEqual([
      "a TypeError was thrown at load.js:1 and swallowed (Cannot read properties of undefined (reading 'id'))",
    ]);
  });
});
