import { expect } from 'vitest';
import { testRule } from '../../support/rule-tester.js';

const withAnswer = (answer, body = 'tryTo(() => charge(99));') => `
  const tryTo = (work) => { try { work(); } catch {} };
  test('a', async () => {
    const charge = vi.fn()${answer};
    ${body}
  });`;
const ASSERTS = '.mockImplementation((amount) => { expect(amount).toBe(10); })';
const TRIPWIRE = `.mockImplementation(() => { throw new Error('should not be called'); })`;
const ROUTES = `.mockImplementation((n) => { if (n === 1) return 1; throw new Error(n ? 'unexpected call' : 'offline'); })`;
const failed = 'An assertion failed inside the answer of charge, and the code swallowed the error, so the test passed.';
const hit = 'charge was called although its answer forbids that, and the code swallowed the error, so the test passed.';

testRule('swallowed-failure', {
  valid: {
    'an assertion that holds': withAnswer(ASSERTS, 'charge(10);'),
    'an ordinary error': withAnswer(`.mockImplementation(() => { throw new Error('offline'); })`),
    'the other routes of an answer': withAnswer(ROUTES, 'charge(1); tryTo(() => charge(0));'),
    'an error of the domain': withAnswer(`.mockImplementation(() => { throw new Error('Unexpected invoice'); })`),
    'a tripwire that is not hit': withAnswer(TRIPWIRE, ''),
    'an error that the test asserts on': withAnswer(ASSERTS, 'expect(() => charge(99)).toThrow();'),
    'an error that the test catches itself': withAnswer(
      TRIPWIRE,
      'try { charge(); } catch (error) { expect(error).toBeDefined(); }',
    ),
    'a tripwire whose call the test demands': withAnswer(TRIPWIRE, 'tryTo(charge); expect(charge).toHaveBeenCalled();'),
    'an assertion that the answer catches': withAnswer(
      '.mockImplementation((n) => { try { expect(n).toBe(1); } catch {} })',
    ),
    'a failed assertion outside the answer': withAnswer(ASSERTS, 'charge(10); tryTo(() => expect(1).toBe(2));'),
    'a failure that is not swallowed': withAnswer(ASSERTS, 'charge(99);').replace(`test('a'`, `test('throws'`),
  },
  invalid: {
    'a failed assertion': {
      code: withAnswer(ASSERTS),
      errors: [{ line: 3, message: failed, detail: expect.stringMatching(/^AssertionError: expected 99 to be 10/) }],
    },
    'an assertion in an async answer': {
      code: withAnswer(ASSERTS.replace('(amount) =>', 'async (amount) =>'), 'await charge(99).catch(() => {});'),
      errors: [{ line: 3, message: failed, detail: expect.stringMatching(/^AssertionError: expected 99/) }],
    },
    "an assertion of Node's": {
      code: `${withAnswer('.mockImplementation((amount) => equal(amount, 10))')} const { equal } = require('node:assert');`,
      errors: [{ line: 3, message: failed }],
    },
    'the last branch of an answer that routes': { code: withAnswer(ROUTES), errors: [{ line: 3, message: hit }] },
    'a tripwire that throws': { code: withAnswer(TRIPWIRE), errors: [{ line: 3, message: hit }] },
    'a tripwire that rejects': {
      code: withAnswer(`.mockRejectedValue(new Error('must not be called'))`, 'await charge().catch(() => {});'),
      errors: [{ line: 3, message: hit }],
    },
  },
});
