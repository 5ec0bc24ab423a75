import { testRule } from '../../support/rule-tester.js';

testRule('unused-module-mock', {
  valid: {
    'a mock that the file loads': `
      vi.mock('mailer', () => ({}));
      require('mailer');
      test('a', () => {});`,
    'a mock that only the last test loads': `
      vi.mock('mailer', () => ({}));
      test('a', () => {});
      test('b', () => require('mailer'));`,
    'a file with a skipped test, which may be the one that loads it': `
      describe('a', () => {
        vi.mock('mailer', () => ({}));
        test('a', () => {});
      });
      test.skip('b');`,
    'a factory that fails the test if the module loads': `
      vi.mock('mailer', () => {
        throw new Error('loaded too early');
      });
      test('a', () => {});`,
    'factories that record the loading': `
      let loads = 0;
      const factory = vi.fn();
      vi.mock('mailer', factory);
      vi.mock('queue', () => {
        loads += 1;
        return {};
      });
      test('a', () => expect(loads).toBe(0));`,
    'a lenient file': `
      lenient();
      vi.mock('mailer', () => ({}));
      test('a', () => {});`,
  },
  invalid: {
    'one of two mocks is loaded': {
      code: `
        vi.mock('mailer', () => ({}));
        vi.mock('queue', () => ({ push: vi.fn() }));
        test('a', () => require('mailer'));`,
      errors: [{ line: 2, message: '"queue" is mocked, and nothing loaded the mock.', scope: 'shared', double: null }],
    },
  },
});
