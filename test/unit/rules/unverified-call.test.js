import { testRule } from '../../support/rule-tester.js';

const message = (rest) =>
  `charge is verified for some of its calls, so a wrong argument in the other ${rest} would pass.`;
const afterCalls = (body) => `test('a', () => { const charge = vi.fn(); charge('ada'); charge('bob'); ${body} });`;

testRule('unverified-call', {
  valid: {
    'an assertion for each call': afterCalls(
      `expect(charge).toHaveBeenCalledWith('ada'); verify(charge).calledWith('bob');`,
    ),
    'one assertion that matches every call': afterCalls('expect(charge).toHaveBeenCalledWith(expect.any(String));'),
    'a read of the calls': afterCalls(`expect(charge).toHaveBeenCalledWith('ada'); charge.mock.calls;`),
    'no arguments verified at all': afterCalls('expect(charge).toHaveBeenCalledTimes(2);'),
    'a negated assertion': afterCalls(`expect(charge).not.toHaveBeenCalledWith('eve');`),
    'a stub': afterCalls(`charge.mockReturnValue(1); charge('eve'); expect(charge).toHaveBeenCalledWith('ada');`),
  },
  invalid: {
    'one call of two': {
      code: afterCalls(`expect(charge).toHaveBeenCalledWith('ada');`),
      errors: [
        {
          line: 1,
          message: message('one'),
          detail: 'expect(charge).toHaveBeenCalledWith("bob");',
          remedy: 'Add what is shown if the code should make those calls, and otherwise stop it from making them.',
        },
      ],
    },
    'a numbered call, which covers no other with the same arguments': {
      code: afterCalls(`charge('ada'); expect(charge).toHaveBeenNthCalledWith(1, 'ada');`),
      errors: [{ line: 1, message: message(2) }],
    },
    'equal calls, shown once and in the style of the test': {
      code: afterCalls(`charge('bob'); verify(charge).calledWith('ada');`),
      errors: [{ line: 1, message: message(2), detail: 'verify(charge).calledWith("bob");' }],
    },
  },
});
