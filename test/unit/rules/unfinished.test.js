import { testRule } from '../../support/rule-tester.js';

const withFind = (body) => `test('a', async () => { const find = vi.fn(); ${body} });`;
const NO_ANSWER = 'when(find) was never given an answer, so it stubs nothing.';
const begunInHook = (body) => `
  const find = vi.fn();
  let stubbing;
  beforeEach(() => { stubbing = when(find).calledWith(1); });
  test('a', () => {});
  test('b', () => { ${body} });`;

testRule('unfinished', {
  valid: {
    'whole chains': withFind('when(find).calledWith(1).thenReturn(2); find(1); verify(find).calledWith(1);'),
    'a waiting verify that is awaited': withFind('find(); await verify(find, timeout(5000)).called();'),
    'a chain that a hook begins and one test completes': begunInHook('stubbing.thenReturn(2); find(1);'),
  },
  invalid: {
    'a bare when': {
      code: withFind('when(find);'),
      errors: [
        {
          line: 1,
          message: NO_ANSWER,
          remedy: 'Go on with .calledWith(…).thenReturn(…) or another answer, or delete it.',
          category: 'stub',
        },
      ],
    },
    'a when with no answer': {
      code: withFind('when(find).calledWith(1);'),
      errors: [{ line: 1, message: NO_ANSWER, remedy: 'Go on with .thenReturn(…) or another answer, or delete it.' }],
    },
    'a bare verify': {
      code: withFind('verify(find);'),
      errors: [
        {
          line: 1,
          message: 'verify(find) was never completed, so it checks nothing.',
          remedy: 'Go on with .calledWith(…) or .called(), or delete it.',
          category: 'mock',
        },
      ],
    },
    'a waiting verify that is not awaited': {
      code: withFind('verify(find, timeout(5000)).called();'),
      errors: [
        {
          line: 1,
          message: 'verify(find) waits for calls and was not awaited, so it checks nothing.',
          remedy: 'Put await before it.',
        },
      ],
    },
    'a chain that a hook begins and no test completes': {
      code: begunInHook(''),
      errors: [{ line: 3, message: NO_ANSWER, scope: 'shared' }],
    },
  },
});
