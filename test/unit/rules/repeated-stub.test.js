import { testRule } from '../../support/rule-tester.js';

const message = (count) =>
  `load gets this same answer in ${count} tests, a sign that the code asks for something that they do not care about.`;
/** One test for each body, from line 2 on. */
const tests = (...bodies) =>
  ['const load = vi.fn(); let count = 0;', ...bodies.map((body, index) => `test('${index}', () => { ${body} });`)].join(
    '\n',
  );
const thrice = (body) => tests(body, body, body);
const USED = 'load.mockReturnValue({ beta: true }); load();';

testRule('repeated-stub', {
  valid: {
    'an answer that the tests assert on': thrice(`load.mockReturnValue('gold'); expect(load()).toBe('gold');`),
    'an answer that the titles name': thrice(USED).replaceAll(`test('`, `test('in the beta, `),
    'a double whose answer the tests vary': tests(
      USED,
      USED,
      USED,
      'load.mockReturnValue(1)();',
      'load.mockReturnValue(2)();',
    ),
    'a failure': thrice('load.mockRejectedValue(1); load().catch(() => {});'),
    'two tests': tests(USED, USED),
    'three lines in one test': tests([USED, USED, USED].join('\n')),
    'one line in a table': `test.each([1, 2, 3])('a', () => { const load = vi.fn(); ${USED} });`,
    'answers that are not used': thrice('load.mockReturnValue(1);'),
    'empty answers': thrice('load.mockImplementation(() => {}); load();'),
    'the same text with different values': thrice('load.mockReturnValue(++count); load();'),
    'a function that reads a variable': thrice('load.mockImplementation(() => count); load();'),
    'the same answer for different arguments': thrice('when(load).calledWith(++count).thenReturn(1); load(count);'),
  },
  invalid: {
    'three tests, on the first of the lines': {
      code: tests(USED, 'load.mockReturnValue(null); load();', USED, USED),
      errors: [
        {
          line: 2,
          message: message(3),
          detail: 'load.mockReturnValue({ beta: true });\nOn lines 2, 4, 5',
          remedy: 'Pass the value in, or move the question to where its answer matters. A helper would only hide it.',
        },
      ],
    },
    'a function that reads only globals': {
      code: thrice('load.mockImplementation(() => Promise.resolve(1)); load();'),
      errors: [{ line: 2, message: message(3) }],
    },
  },
});
