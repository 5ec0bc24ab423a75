import { testRule } from '../../support/rule-tester.js';

testRule('unverified-spy', {
  valid: {
    'a spy that is asserted on': `
      test('a', () => {
        const abs = vi.spyOn(Math, 'abs');
        expect(abs).not.toHaveBeenCalled();
      });`,
    'a spy with an answer': `test('a', () => void vi.spyOn(Math, 'abs').mockImplementation(() => {}));`,
    'a spy on the console': `test('a', () => void vi.spyOn(console, 'warn'));`,
    'a shared spy that one test reads': `
      let abs;
      beforeEach(() => { abs = vi.spyOn(Math, 'abs'); });
      afterEach(() => abs.mockRestore());
      test('a', () => {});
      test('b', () => expect(abs.mock.calls).toEqual([]));`,
    'a spy in a test that fails by itself': `test('throws', () => { vi.spyOn(Math, 'abs'); throw new Error(); });`,
  },
  invalid: {
    "a test's own spy": {
      code: `
        test('a', () => {
          vi.spyOn(Math, 'abs');
        });`,
      errors: [
        {
          line: 2,
          message: 'Math.abs is spied on and never verified, so the spy does nothing.',
          scope: 'own',
          test: 'a',
        },
      ],
    },
    'a shared spy that no test reads': {
      code: `
        beforeAll(() => { vi.spyOn(Math, 'abs'); });
        test('a', () => Math.abs(1));`,
      errors: [
        {
          line: 1,
          message: 'Math.abs is spied on and never verified, so the spy does nothing.',
          scope: 'shared',
          test: null,
        },
      ],
    },
  },
});
