import { testRule } from '../../support/rule-tester.js';

const message = 'charge is verified by its arguments and not by its count, so a repeated call would pass.';
const afterCall = (body) => `test('a', () => { const charge = vi.fn(); charge(10); ${body} });`;
const PIN = 'expect(charge).toHaveBeenCalledWith(10);';

testRule('uncounted-mock', {
  valid: {
    'a count': afterCall(`${PIN} expect(charge).toHaveBeenCalledTimes(1);`),
    'a matcher with a count of its own': afterCall('expect(charge).toHaveBeenCalledExactlyOnceWith(10);'),
    'a verify with an upper limit': afterCall(`${PIN} verify(charge, atMost(2)).called();`),
    'a read of the calls': afterCall(`${PIN} charge.mock.calls;`),
    'no arguments verified': afterCall('expect(charge).toHaveBeenCalled();'),
    'a stub': afterCall(`charge.mockReturnValue(1); charge(10); ${PIN}`),
  },
  invalid: {
    'arguments alone': {
      code: afterCall(`charge(10); ${PIN}`),
      errors: [{ line: 1, message, detail: 'expect(charge).toHaveBeenCalledTimes(2);', remedy: 'Add that assertion.' }],
    },
    'a negated count': {
      code: afterCall(`${PIN} expect(charge).not.toHaveBeenCalledTimes(2);`),
      errors: [{ line: 1, message }],
    },
    'a verify with no upper limit, and one that rules out other arguments': {
      code: afterCall('verify(charge, atLeast(1)).calledWith(10); verify(charge, never()).calledWith(20);'),
      errors: [{ line: 1, message, detail: 'verify(charge, times(1)).called();' }],
    },
    'a mock that still holds earlier calls': {
      code: `
        const charge = vi.fn();
        test('a', () => { charge(5); expect(charge).toHaveBeenCalledOnce(); });
        test('b', () => { charge(10); ${PIN} });`,
      config: { preset: 'strict' },
      errors: [
        {
          line: 1,
          message,
          remedy: 'Clear it before each test, since it still holds the calls of earlier ones, and add that assertion.',
          test: 'b',
        },
      ],
    },
  },
});
