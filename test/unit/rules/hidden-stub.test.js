import { testRule } from '../../support/rule-tester.js';

const message = 'role is stubbed with a hard-coded value in signIn(), so the test does not show it.';
const inHelper = (body, use = `test('a', () => { signIn('admin'); role('admin'); });`) => `
  const role = vi.fn();
  function signIn(given) { ${body} }
  ${use}`;
const HARD_CODED = `role.mockReturnValue('admin');`;

testRule('hidden-stub', {
  valid: {
    'a parameter': inHelper('role.mockReturnValue(given);'),
    'a value that is made from a parameter': inHelper('const name = given.trim(); role.mockReturnValue(name);'),
    'an answer that a parameter switches on': inHelper(`if (given) ${HARD_CODED}`),
    'an answer that is bound to a parameter': inHelper('when(role).calledWith(given).thenReturn(1);'),
    mockReturnThis: inHelper('role.mockReturnThis();'),
    'an empty answer': inHelper('role.mockImplementation(() => {});'),
    'an answer that is not used': inHelper(HARD_CODED, `test('a', () => signIn());`),
    'a helper that a hook runs': inHelper(HARD_CODED, `beforeEach(() => signIn()); test('a', () => role());`),
    'a helper inside the test': `test('a', () => { const create = () => vi.fn(() => 1); create()(); });`,
    "a module's factory": `
      function mockUsers() { vi.mock('./users.js', () => ({ role: vi.fn(() => 'admin') })); }
      test('a', () => { mockUsers(); require('./users.js').role(); });`,
  },
  invalid: {
    'a hard-coded value, once for all its tests': {
      code: inHelper(HARD_CODED, `test.each([1, 2])('a', () => { signIn(); role(); });`),
      errors: [
        {
          line: 2,
          message,
          detail: HARD_CODED,
          remedy: 'Stub it in the test, or make the value a parameter of signIn().',
          scope: 'shared',
        },
      ],
    },
    'an answer that is bound to hard-coded arguments': {
      code: inHelper(`when(role).calledWith('admin').thenReturn(1);`),
      errors: [{ line: 2, message, detail: `when(role).calledWith('admin').thenReturn(1);` }],
    },
  },
});
