import { testRule } from '../../support/rule-tester.js';

const message = (name, times = 'once') => `${name} was called ${times} and never verified.`;
const withSend = (body) => `test('a', () => { const send = vi.fn(); ${body} });`;
const config = { preset: 'strict' };
const PLACEHOLDER = `test('a', () => void [1].forEach(vi.fn()));`;
const UNDEFINED = withSend('send.mockReturnValue(undefined); send();');
const SHARED = `
  const send = vi.fn();
  test('a', () => send(1));
  test('b', () => { send(2); expect(send).toHaveBeenCalledWith(2); });`;

testRule('unverified-mock', {
  valid: {
    'a mock with no call': withSend(''),
    'a call matcher': withSend('send(1); expect(send).toHaveBeenCalled();'),
    'a negated matcher': withSend('send(1); expect(send).not.toHaveBeenCalledWith(2);'),
    'a read of the calls': withSend('send(1); send.mock.calls;'),
    'a verify': withSend('send(1); verify(send).called();'),
    'an unfinished verify, which has a rule of its own': withSend('send(1); verify(send);'),
    'a stub': withSend('send.mockReturnValueOnce(1); send(); send();'),
    'calls that the body cleared': withSend('send(); send.mockClear();'),
    'a spy that runs the real code': `test('a', () => { vi.spyOn(Math, 'cbrt'); Math.cbrt(1); });`,
    'a silenced console': `test('a', () => { vi.spyOn(console, 'warn').mockImplementation(() => {}); console.warn(); });`,
    'a double assigned to the console': `test('a', () => { const console = {}; console.log = vi.fn(); console.log(); });`,
    'a placeholder': PLACEHOLDER,
    'an explicit undefined': UNDEFINED,
    'a shared mock that one test verifies': SHARED,
    'a call after the body': `
      const close = vi.fn();
      afterEach(() => close());
      test('a', () => {});`,
    "a call on an earlier test's double": `
      let send;
      test('a', () => { send = vi.fn(); });
      test('b', () => send());`,
    "a mocked module's logger, and a call while it loads": `
      vi.mock('./app.js', () => ({ warn: vi.fn(), register: vi.fn() }));
      const app = require('./app.js');
      app.register();
      test('a', () => app.warn('slow'));`,
  },
  invalid: {
    'calls, as they were made': {
      code: withSend(`const mail = { to: 'ada' }; send(mail); mail.to = 'bob'; send(mail);`),
      errors: [
        {
          line: 1,
          message: message('send', '2 times'),
          detail: 'send({ to: "ada" })\nsend({ to: "bob" })',
          remedy: 'Verify it with expect(send).toHaveBeenCalledWith(…). If the calls do not matter: lenient(send).',
        },
      ],
    },
    'more calls than are listed': {
      code: withSend('for (let n = 0; n < 52; n += 1) send();'),
      errors: [{ line: 1, message: message('send', '52 times'), detail: `${'send()\n'.repeat(50)}… and 2 more` }],
    },
    'a spy with an empty answer': {
      code: `test('a', () => { vi.spyOn(Math, 'cbrt').mockImplementation(() => {}); Math.cbrt(1); });`,
      errors: [{ line: 1, message: message('Math.cbrt') }],
    },
    'a shared double that a test gives an empty answer': {
      code: `
        const send = vi.fn(() => 1);
        test('a', () => { send.mockImplementation(() => {}); send(); });`,
      errors: [{ line: 2, message: message('send'), scope: 'own' }],
    },
    'calls that a hook cleared': {
      code: `
        const send = vi.fn();
        afterEach(() => vi.clearAllMocks());
        test('a', () => send());`,
      errors: [{ line: 1, message: message('send'), scope: 'shared' }],
    },
    'a member of a mocked object': {
      code: `test('a', () => { const mailer = vi.mockObject({ send() {}, close() {} }); mailer.send(); });`,
      errors: [{ line: 1, message: message('mailer.send') }],
    },
    'a placeholder, under the strict preset': {
      code: PLACEHOLDER,
      config,
      errors: [{ line: 1, message: message('An unnamed double'), detail: 'theDouble(1, 0, [1])' }],
    },
    'an explicit undefined, under the strict preset': {
      code: UNDEFINED,
      config,
      errors: [{ line: 1, message: message('send') }],
    },
    'each test that calls a shared mock, under the strict preset': {
      code: SHARED,
      config,
      errors: [{ line: 1, message: message('send'), test: 'a' }],
    },
  },
});
