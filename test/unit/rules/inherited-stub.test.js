import { testRule } from '../../support/rule-tester.js';

const thenUsed = (first) => `
  const zone = vi.fn();
  ${first}
  test('b', () => zone());`;

testRule('inherited-stub', {
  valid: {
    'an answer from outside the tests': thenUsed(`zone.mockReturnValue('UTC'); test('a', () => zone());`),
    "an answer from an earlier test's hook": thenUsed(`
      describe('a', () => { beforeEach(() => { zone.mockReturnValue('UTC'); }); test('a', () => zone()); });`),
    'an empty answer': thenUsed(`test('a', () => void zone.mockImplementation(() => {}));`),
    'a once-answer, which has a rule of its own': thenUsed(`test('a', () => void zone.mockReturnValueOnce('UTC'));`),
    'an answer from a test that failed': thenUsed(
      `test('throws', () => { zone.mockReturnValue('UTC'); throw new Error(); });`,
    ),
    'an answer that is reset': thenUsed(
      `afterEach(() => zone.mockReset()); test('a', () => zone.mockReturnValue('UTC')());`,
    ),
    'a call from a hook, after the body': `
      const zone = vi.fn();
      afterEach(() => zone());
      test('a', () => zone.mockReturnValue('UTC')());
      test('b', () => {});`,
  },
  invalid: {
    'each later test that gets the answer': {
      code: `${thenUsed(`test('a', () => zone.mockReturnValue('UTC')());`)} test('c', () => zone());`,
      errors: ['b', 'c'].map((test) => ({
        line: 2,
        message: 'zone gave this test an answer from "a", so this test runs differently alone.',
        detail: `zone.mockReturnValue('UTC');`,
        remedy: 'Give the answer in this test too, and reset the double between tests.',
        test,
      })),
    },
  },
});
