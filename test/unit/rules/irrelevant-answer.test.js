import { expect, test, vi } from 'vitest';
import { auditSample } from '../../support/audit-sample.js';
import { testRule } from '../../support/rule-tester.js';

const message = (opposite, subject = 'The test still passes') =>
  `${subject} when ask answers ${opposite}, so nothing checks what this answer decides.`;
const BANNER = `const banner = (answer) => (answer ? 'Welcome, sale' : 'Welcome');`;
/** The test is on line 2. */
const asking = (answer, use = `expect(banner(await ask())).toContain('Welcome');`) => `${BANNER}
  test('a', async () => { const ask = vi.fn()${answer}; ${use} });`;
const reported = (answer, opposite) => ({ code: asking(answer), errors: [{ line: 2, message: message(opposite) }] });
const TRUE = '.mockReturnValue(true)';
const shared = (expected) => `${BANNER} const ask = vi.fn();
  beforeEach(() => { ask.mockReturnValue(true); });
  test('a', () => expect(banner(ask())).toContain('Welcome'));
  test('b', () => expect(banner(ask())).toContain('${expected}'));`;

testRule('irrelevant-answer', {
  valid: {
    'an answer that the test checks': asking(TRUE, `expect(banner(ask())).toContain('sale');`),
    'an answer that the code throws away': asking(TRUE, 'await ask();'),
    'an unused answer': asking(TRUE, ''),
    ...Object.fromEntries(
      ['false', 'null', '0', "''", '[]', '{}', 'new Map()'].map((value) => [
        `the simplest: ${value}`,
        asking(`.mockReturnValue(${value})`),
      ]),
    ),
    'an error as a value': asking('.mockReturnValue(new Error())'),
    'a rejection': asking('.mockRejectedValue(true)', 'await ask().catch(() => {});'),
    'another double': asking('.mockReturnValue({ stop: vi.fn() })'),
    'an answer that is computed': asking('.mockImplementation((id) => !id)'),
    'a shared answer that one of its tests checks': shared('sale'),
    'an endless loop on the double': asking(TRUE, 'while (!ask());'),
    'a mismatch that the code swallows': asking(
      TRUE,
      'const log = vi.fn(); when(log).calledWith(true).thenReturn(); try { log(ask()); } catch {}',
    ),
    'a value that the code only compares': asking(
      `.mockReturnValue('linux')`,
      `const os = ask(); banner(os === 'darwin');`,
    ),
    'a value that only goes to another double': asking('.mockReturnValue(7)', 'vi.fn(() => 1)({ id: ask() });'),
    'one of a sequence': asking(
      `.mockReturnValueOnce('wait').mockReturnValue('')`,
      `while (String(ask()).length > 0);`,
    ),
    'a bad value': asking(`.mockReturnValue('{')`, 'expect(() => JSON.parse(ask())).toThrow();'),
    'a double whose arguments are the point': asking(TRUE, 'banner(ask(7)); expect(ask).toHaveBeenCalledWith(7);'),
    'an answer that serves the loading of the file': `const ask = vi.fn(() => true); const level = ask(); test('a', () => [ask()]);`,
    'a lenient double': asking(TRUE, 'lenient(ask); banner(ask());'),
  },
  invalid: {
    true: {
      code: asking(TRUE),
      errors: [{ line: 2, message: message('false'), double: 'ask', test: 'a', category: 'stub' }],
    },
    'a once-answer': reported('.mockResolvedValueOnce(true)', 'false'),
    'a value': reported(`.mockReturnValue({ until: 'May' })`, 'undefined'),
    'the result of a function': reported('.mockImplementation(() => Promise.resolve(7))', 'undefined'),
    'an answer of when': reported('; when(ask).calledWith().thenReturn(true)', 'false'),
    'a shared answer that none of its tests checks': {
      code: shared('Welcome'),
      errors: [{ line: 2, message: message('false', 'The 2 tests that use it still pass'), scope: 'shared' }],
    },
  },
});

test('one run changes an answer in every test', async () => {
  const tests = Array.from(
    { length: 20 },
    (_, index) => `test('${index}', () => { const ask = vi.fn(() => true); expect(ask()).toBe(true); });`,
  );
  expect(await auditSample(tests.join('\n'))).toMatchObject({ findings: [], runs: 3 });
});

test.each([
  ['that the test never reached', `vi.spyOn(disk, 'wipe'); if (!ask()) try { disk.wipe(); } catch {}`, []],
  [
    'whose once-answer is spent',
    `vi.spyOn(disk, 'wipe').mockReturnValueOnce(); disk.wipe(); if (!ask()) disk.wipe();`,
    [],
  ],
  ['with stubbings', `when(vi.spyOn(disk, 'wipe')).calledWith(true).thenReturn(); disk.wipe(ask());`, []],
  ['that runs it in the test as written', `vi.spyOn(disk, 'wipe'); disk.wipe(ask());`, [true]],
])('a changed answer runs no real code through a spy %s', async (_name, body, expected) => {
  const received = new Set();
  const disk = { wipe: (argument) => void received.add(argument) };
  const { findings } = await auditSample(asking(TRUE, body), { globals: { disk } });
  expect([findings, [...received], vi.isMockFunction(disk.wipe)]).toEqual([[], expected, false]);
});

test.each([
  ['as it is written', TRUE, 'try { if (ask()) null.id; } catch {}'],
  ['with the opposite answer', `.mockReturnValue('a')`, 'try { banner(ask().length); } catch {}'],
])('a test that swallows a TypeError %s is broken, and its answer is not irrelevant', async (_name, answer, body) => {
  expect(await auditSample(asking(answer, body))).toMatchObject({
    findings: [],
    broken: [{ test: 'a', sign: expect.stringContaining('a TypeError was thrown at sample.test.js:2') }],
  });
});
