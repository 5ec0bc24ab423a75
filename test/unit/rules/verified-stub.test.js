import { testRule } from '../../support/rule-tester.js';

const message =
  'find is a query that is stubbed and verified too, although a check of the result would prove the call.';
const withFind = (body) => `test('a', () => { const find = vi.fn(); ${body} });`;
const named = (name) =>
  `test('a', () => { const ${name} = vi.fn(() => 1); ${name}(); expect(${name}).toHaveBeenCalled(); });`;
const rewritten = (answer, rewrite) => ({
  code: withFind(`find.${answer}; find(7); expect(find).toHaveBeenCalledWith(7);`),
  errors: [
    {
      line: 1,
      message,
      detail: `when(find).calledWith(7).${rewrite};`,
      remedy: 'Bind the answer to its arguments as shown, and check the result in place of the call.',
    },
  ],
});

testRule('verified-stub', {
  valid: {
    'a test of a cache': named('find').replace(`'a'`, `'serves the second call from the cache'`),
    'a title that names the query': named('mockFindUser').replace(`'a'`, `'hands the id to findUser'`),
    'a stub that is not verified': withFind('find.mockReturnValue(1); find();'),
    'a mock': withFind('find(); expect(find).toHaveBeenCalled();'),
    'a limit on cost': withFind('find.mockReturnValue(1); find(); verify(find, atMost(1)).called();'),
    'a count of retries': withFind('find.mockReturnValue(1); find(7); find(7); expect(find).toHaveBeenCalledTimes(2);'),
    'an answer that does work': withFind(
      'find.mockImplementation((id) => id); find(7); expect(find).toHaveBeenCalled();',
    ),
    'an answer that rejects': withFind(
      'find.mockRejectedValue(1); find().catch(() => {}); expect(find).toHaveBeenCalled();',
    ),
    'a command': named('mockSendList'),
    'a constructor': named('Client'),
    'a name that says nothing': named('spy'),
  },
  invalid: {
    'a value': rewritten('mockReturnValue(1)', 'thenReturn(1)'),
    'a promise': rewritten('mockResolvedValue(1)', 'thenResolve(1)'),
    'a function that gives a constant': rewritten('mockImplementation(() => 1)', 'thenAnswer(() => 1)'),
    'a count of different calls': {
      code: withFind('find.mockReturnValue(1); find(7); find(8); expect(find).toHaveBeenCalledTimes(2);'),
      errors: [
        {
          line: 1,
          message,
          remedy: 'Check the result in place of the call. For a limit on cost: verify(find, atMost(2)).called().',
        },
      ],
    },
    'a query with a command word later in its name': {
      code: named('getReport'),
      errors: [{ line: 1, message: message.replace('find', 'getReport') }],
    },
  },
});
