import { testRule } from '../../support/rule-tester.js';

const message = 'nextId answered a call in this test with a once-answer left over from another.';
const afterLeftOver = (rest) => `
  const nextId = vi.fn();
  describe('ids', () => test('a', () => void nextId.mockReturnValueOnce('left')));
  ${rest}`;

testRule('leaked-stub', {
  valid: {
    'a queue that is reset': afterLeftOver(`afterEach(() => nextId.mockReset()); test('b', () => nextId());`),
    'a call from a hook, after the body': afterLeftOver(`
      describe('b', () => { afterEach(() => nextId()); test('b', () => {}); });`),
    'a call outside any test': afterLeftOver('afterAll(() => nextId());'),
    'a once-answer from outside the tests': `
      const nextId = vi.fn().mockReturnValueOnce('a');
      test('a', () => nextId());`,
    'an empty once-answer': `
      const nextId = vi.fn();
      test('a', () => void nextId.mockImplementationOnce(() => {}));
      test('b', () => nextId());`,
    'two tests that queue from the same line': `
      const nextId = vi.fn();
      beforeEach(() => { nextId.mockReturnValueOnce('a'); });
      test('a', () => {});
      test('b', () => nextId());`,
    'an answer left by a test that failed': `
      const nextId = vi.fn();
      test('throws', () => { nextId.mockReturnValueOnce('a'); throw new Error(); });
      test('b', () => nextId());`,
    'a call by work that the first test left running': `
      const nextId = vi.fn();
      const events = new (require('node:events'))();
      let work;
      test('a', () => { nextId.mockReturnValueOnce('a'); work = require('node:events').once(events, 'go').then(() => nextId()); });
      test('b', () => { events.emit('go'); return work; });`,
    'the same, on a function that the first test made': `
      const events = new (require('node:events'))();
      let work;
      test('a', () => { const nextId = vi.fn().mockReturnValueOnce('a'); work = require('node:events').once(events, 'go').then(() => nextId()); });
      test('b', () => { events.emit('go'); return work; });`,
    'an answer left by a lenient test': `
      const nextId = vi.fn();
      test('a', () => { lenient(); nextId.mockReturnValueOnce('a'); });
      test('b', () => nextId());`,
  },
  invalid: {
    'a call after an await': {
      code: afterLeftOver(`test('b', async () => { await null; nextId(); });`),
      errors: [{ line: 2, message, test: 'b' }],
    },
    'a function that the first test made and left behind': {
      code: `
        let nextId;
        test('a', () => { nextId = vi.fn().mockReturnValueOnce('left'); });
        test('b', () => nextId());`,
      errors: [{ line: 2, message, test: 'b' }],
    },
    'an answer that outlives mockClear': {
      code: afterLeftOver(`afterEach(() => nextId.mockClear()); test('b', () => nextId('user'));`),
      errors: [
        {
          line: 2,
          message,
          detail: 'Queued by: ids > a\nServed: nextId("user")',
          remedy: 'Delete the left-over answer or use it in its own test, and give this test the answer that it needs.',
          test: 'b',
        },
      ],
    },
    "an answer that takes the place of the test's own": {
      code: afterLeftOver(`test('b', () => { nextId.mockReturnValueOnce('own'); nextId(); });`),
      errors: [
        {
          line: 2,
          message,
          detail: "Queued by: ids > a\nServed: nextId()\nIt took the place of this test's own answer.",
        },
      ],
    },
  },
});
