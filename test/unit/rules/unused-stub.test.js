import { expect, test } from 'vitest';
import { testRule } from '../../support/rule-tester.js';
import { runSample } from '../../support/sample-runner.js';

const message = (name) => `${name} was given an answer that no call used.`;
const remedy = 'Delete the answer, or find out why the code never asks. To keep it: lenient(find).';
const ERROR_PATH = 'the answer is an error, so an error path never ran';
const withFind = (body) => `test('a', () => { const find = vi.fn(); ${body} });`;
const unused = (body, fields) => ({ code: withFind(body), errors: [{ line: 1, message: message('find'), ...fields }] });

testRule('unused-stub', {
  valid: {
    'an answer that is used': withFind('find.mockReturnValue(1); find();'),
    'an empty answer': withFind('find.mockImplementation(() => {}).mockReturnValueOnce();'),
    'a bare double as the answer': withFind('find.mockImplementation(vi.fn());'),
    'an explicit undefined': withFind('find.mockResolvedValue(undefined).mockImplementationOnce(() => undefined);'),
    'an answer on a double that must not be called': withFind(
      'find.mockReturnValue(1); expect(find).not.toHaveBeenCalled();',
    ),
    'a tripwire': withFind(`find.mockRejectedValue(new Error('should not be called'));`),
    'an answer whose function was taken': withFind('find.mockImplementation(() => 1); find.getMockImplementation();'),
    'a lasting answer that one pass of a loop uses': withFind(
      'for (const n of [1, 2]) find.mockReturnValue(n); find();',
    ),
    'a shared answer that one test uses': `
      const find = vi.fn();
      beforeEach(() => { find.mockReturnValue(1); });
      test('a', () => {});
      test('b', () => find());`,
    'a shared answer on a double that must not be called': `
      const find = vi.fn().mockReturnValue(1).mockReturnValueOnce(2);
      test('a', () => expect(find).toHaveBeenCalledTimes(0));`,
    'the answer that is closest to an unmatched call': withFind(
      'when(find).calledWith(1).thenReturn(1); try { find(2); } catch {}',
    ),
  },
  invalid: {
    'an answer in a test which denies a call, and may need it': {
      code: `test('a', () => { const [find, send] = [vi.fn(() => 1), vi.fn()]; expect(send).not.toHaveBeenCalled(); });`,
      errors: [
        {
          line: 1,
          message: expect.any(String),
          remedy: expect.stringMatching(/^If the code must not ask, say so: expect\(find\)\.not/),
        },
      ],
    },
    'an answer that routes, which is no error path': {
      code: `test('a', () => { vi.fn((id) => { if (id) return 1; throw new Error('no such id'); }); });`,
      errors: [{ line: 1, message: expect.any(String), advice: { id: 'delete' } }],
    },
    'an answer that is never called': unused('find.mockReturnValue(1);', { remedy, category: 'stub', scope: 'own' }),
    'an answer that is overwritten': unused('find.mockReturnValue(1); find.mockReturnValue(2); find();', {
      detail: 'Another answer replaced it before any call.',
      remedy,
    }),
    'a once-answer left in the queue': unused('for (const n of [1, 2]) find.mockReturnValueOnce(n); find();', {
      detail: 'The calls ended while it was still in the queue.',
    }),
    'the rest of a sequence': unused('when(find).calledWith(1).thenReturn(1).thenReturn(2); find(1);', {
      detail: 'The calls ended while it was still in the queue.',
    }),
    'an answer that a reset removed': unused('find.mockReturnValueOnce(1); find.mockReset(); find();'),
    'an answer on a double that is verified and has calls': unused(
      'find(); find.mockReturnValue(1); expect(find).toHaveBeenCalled();',
    ),
    'the answer that is closest to an unmatched call, while argument-mismatch is off': {
      ...unused('when(find).calledWith(1).thenReturn(1); find(2);'),
      config: { rules: { 'argument-mismatch': 'off' } },
    },
    'only the left-over answer, and not the one that it displaced': {
      code: `
        const find = vi.fn();
        test('a', () => void find.mockReturnValueOnce(1));
        test('b', () => { find.mockReturnValue(2); find(); });`,
      errors: [{ line: 2, message: message('find'), test: 'a' }],
    },
    'an error that is never thrown': unused(`find.mockRejectedValue(new Error('locked'));`, {
      sign: ERROR_PATH,
      remedy: `This test may not reach the code that it was written for: ${ERROR_PATH}. Find out why before you delete the answer. To keep it: lenient(find).`,
    }),
    'a shared error that is never thrown': {
      code: `
        const find = vi.fn().mockRejectedValue(new Error('locked'));
        test('a', () => {});`,
      errors: [{ line: 1, message: message('find'), remedy: expect.stringMatching(/^These tests may not reach/) }],
    },
    'an answer that calls a handler': unused('find.mockImplementation((done) => done(1));', {
      sign: 'the answer does more than give a value, and that never happened',
    }),
    "all of a test's own answers": {
      code: `
        test('a', () => {
          const find = vi.fn(() => 1);
          const count = vi.fn(() => 2);
        });`,
      errors: [
        { line: 2, message: message('find'), sign: "none of the test's own answers was used" },
        { line: 3, message: message('count'), sign: "none of the test's own answers was used" },
      ],
    },
    'one of two answers, which is no sign': unused('find.mockReturnValue(1); vi.fn(() => 2)();', { remedy }),
    "an error in a module's factory, which is no sign": {
      code: `
        vi.mock('./users.js', () => ({ find: vi.fn().mockRejectedValue(new Error('locked')) }));
        test('a', () => void require('./users.js'));`,
      errors: [{ line: 1, message: message('find'), remedy: expect.stringMatching(/^Delete the answer/) }],
    },
  },
});

test.for([
  ['find.mockReturnValue(1); find.mockReset(); String(find());', 'giveAfterReset', /^A reset removed it/],
  ['find.mockReturnValueOnce(1);', 'delete', /^$/],
  ['String(find()); find.mockReturnValue(1);', 'delete', /^$/],
  ['String(find()); find.mockReturnValueOnce(1);', 'delete', /still in the queue/],
])('the remedy and the reason for %s', async ([body, id, reason]) => {
  const { findings } = await runSample(`test('a', () => { const find = vi.fn(); ${body} });`);
  const { advice, detail = '' } = findings.find(({ rule }) => rule === 'unused-stub');
  expect([advice.id, detail]).toEqual([id, expect.stringMatching(reason)]);
});
