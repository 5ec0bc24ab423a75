import { expect } from 'vitest';
import { testRule } from '../../support/rule-tester.js';

const message = (name, times = 'once') => `${name} was called ${times} and never verified.`;
const withSend = (body) => `test('a', () => { const send = vi.fn(); ${body} });`;
const asserting = (args) => `expect(send).toHaveBeenCalledWith(${args});`;
const withChain = (assertion) =>
  `test('a', () => { const done = vi.fn(); const insert = vi.fn(() => ({ done })); insert(1).done(); ${assertion} });`;
const config = { preset: 'strict' };
const PLACEHOLDER = `test('a', () => void [1].forEach(vi.fn()));`;
const UNDEFINED = withSend('send.mockReturnValue(undefined); send();');
const withMembers = (name, members) =>
  `test('a', () => { const ${name} = { ${members.map((each) => `${each}: vi.fn()`)} }; ${name}.${members[0]}(); });`;
const LOGGER = withMembers('mockedLogger', ['setContext']);
const cutOff = (act, verified = 'charge') => `
  const make = () => ({ start() { this.charge(); }, charge() {}, ship() {} });
  test('a', () => { const till = make(); till.charge = vi.fn(); ${act}; });
  test('b', () => { const till = make(); const spy = vi.spyOn(till, '${verified}'); expect(spy).not.toHaveBeenCalled(); });`;
const twoTests = (first, second = 'expect(door.lock).toHaveBeenCalled();') => `
  const leave = (door) => { door.close(); door.lock(); };
  test('a', () => { const door = { close: vi.fn(() => 1), lock: vi.fn() }; leave(door); ${first} });
  test('b', () => { const door = { close() {}, lock: vi.fn() }; leave(door); ${second} });`;
const CLOSES = 'expect(door.close).toHaveBeenCalled();';
const withEmitter = (call) => `test('a', () => { const bus = { ${/^\w+/.exec(call)}: vi.fn() }; bus.${call}; });`;
const calledByLibrary = (method) => ({
  files: { 'node_modules/limiter/index.js': `module.exports = (app) => app.${method}('proxy') === true;` },
  code: `test('a', () => { const app = { ${method}: vi.fn() }; require('limiter')(app); });`,
});
const loadedInTest = (statement) => ({
  files: { 'server.js': statement },
  code: `test('a', () => { const send = vi.fn(); globalThis.sendOnLoad = send; require('./server.js'); delete globalThis.sendOnLoad; });`,
});
const QUERIES = [
  'if (send()) {}',
  'const kept = send();',
  'send()?.id;',
  '1 + send();',
  'String(send());',
  'send() ?? 1;',
  'send() ? 1 : 2;',
  'const kept = await send();',
  '`${send()}`;',
  'const kept = true && send();',
  'const [kept] = await Promise.all([send()]);',
  'String([send()]);',
];
const COMMANDS = [
  'await send();',
  'void send();',
  'await Promise.all([send()]);',
  'return send();',
  '(() => send())();',
  'true && send();',
  'true ? send() : 0;',
  'send?.();',
  '[1].forEach(send);',
  'send.call(null);',
  'const kept = (send(), 1);',
];
const inAsyncTest = (body) => `test('a', async () => { const send = vi.fn(); ${body} });`;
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
    'a placeholder that is a fallback': `test('a', () => void [1].forEach(globalThis.onRow ?? vi.fn()));`,
    "a logger's child": withMembers('mockLogChild', ['warn']),
    'a logger, by a word of its name': LOGGER,
    'a logger that is called just log': withMembers('mockLog', ['write']),
    'a logger, by its levels': withMembers('out', ['flush', 'info', 'warn', 'error']),
    ...Object.fromEntries(QUERIES.map((code) => [`a query: ${code}`, inAsyncTest(code)])),
    'a query in a long loop': withSend('for (let id = 0; id < 30; id += 1) if (send(id)) {}'),
    'a query, under the strict preset': { code: withSend('if (send()) {}'), config },
    'a command that has a test of its own, in a test about another double': twoTests(CLOSES),
    'a command whose own test finds no arguments': twoTests(CLOSES, 'expect(door.lock.mock.calls[0]).toEqual([]);'),
    'a listener that is added': withEmitter(`on('close', () => {})`),
    'a listener that another mock lacks': withEmitter(`on('close', undefined)`),
    'listeners that are removed': withEmitter('removeAllListeners()'),
    'an event that is stopped': withEmitter('preventDefault()'),
    'a logger, by its module': `
      vi.mock('./log.js', () => () => ({ error: vi.fn() }));
      test('a', () => { require('./log.js')().error('lost'); });`,
    'a getter that a library calls': calledByLibrary('get'),
    'a function named for logging': `test('a', () => { const logInfoMock = vi.fn(); logInfoMock('up'); });`,
    'an observer': withMembers('resize', ['disconnect', 'observe']),
    'a variable that stands for on': `test('a', () => { const appOnMock = vi.fn(); appOnMock('quit', () => {}); });`,
    'the last link of a checked chain': withChain('expect(insert).toHaveBeenCalledWith(1);'),
    'a level of logging on a real object that has debug': `test('a', () => { const core = { debug() {}, warning() {} }; vi.spyOn(core, 'warning').mockImplementation(() => {}); core.warning('slow'); });`,
    'a shared mock whose statement a test checks through another double': `
      const leave = (door) => { door.lock(); };
      const door = { lock: vi.fn() };
      test('a', () => leave(door));
      test('b', () => { const lock = vi.fn(); leave({ lock }); expect(lock).toHaveBeenCalled(); });`,
    'a cut-off': cutOff('till.start()'),
    'a microtask after a synchronous body': withSend('Promise.resolve().then(() => { send(); });'),
    'an explicit undefined': UNDEFINED,
    'a lenient pattern for the name that the double had before': {
      code: `test('a', () => { const page = {}; Object.defineProperty(page, 'scroll', { value: vi.fn() }); page.scroll(); });`,
      config: { lenient: ['value'] },
    },
    'a shared mock that one test verifies': SHARED,
    'a call after the body': `
      const close = vi.fn();
      afterEach(() => close());
      test('a', () => {});`,
    "a call on an earlier test's double": `
      let send;
      test('a', () => { send = vi.fn(); });
      test('b', () => send());`,
    'a statement of a module that the test loads': loadedInTest('sendOnLoad();'),
    "a mocked module's logger, and a call while it loads": `
      vi.mock('./app.js', () => ({ warn: vi.fn(), register: vi.fn() }));
      const app = require('./app.js');
      app.register();
      test('a', () => app.warn('slow'));`,
  },
  invalid: {
    'a statement of a loading module, under the strict preset': {
      ...loadedInTest('sendOnLoad();'),
      config,
      errors: [{ line: 1, message: message('send') }],
    },
    'a function that a loading module calls': {
      ...loadedInTest('function start() { sendOnLoad(); } start();'),
      errors: [{ line: 1, message: message('send') }],
    },
    'calls, as they were made': {
      code: withSend(`const mail = { to: 'ada' }; send(mail); mail.to = 'bob'; send(mail);`),
      errors: [
        {
          line: 1,
          message: message('send', '2 times'),
          detail: `send({ to: "ada" })\nsend({ to: "bob" })\n\n${asserting('expect.anything()')}\n${asserting(`{ to: 'bob' }`)}`,
          remedy: 'Add the assertion that is shown. If the calls do not matter: lenient(send).',
        },
      ],
    },
    'more calls than are listed': {
      code: withSend('for (let n = 0; n < 52; n += 1) send();'),
      errors: [
        {
          line: 1,
          message: message('send', '52 times'),
          detail: `send()  // 50 times\n… and 2 more\n\n${asserting('')}`,
        },
      ],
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
    ...Object.fromEntries(
      COMMANDS.map((code) => [
        `a command: ${code}`,
        { code: inAsyncTest(code), errors: [{ line: 1, message: message('send') }] },
      ]),
    ),
    'a command after a query in a short loop': {
      code: withSend('for (const id of [1, 2]) if (send(id)) {} send();'),
      errors: [{ line: 1, message: message('send', '3 times') }],
    },
    'a command in a long loop': {
      code: withSend('for (let id = 0; id < 30; id += 1) send(id);'),
      errors: [{ line: 1, message: message('send', '30 times') }],
    },
    'a command beside a query': {
      code: withSend('if (send()) {} send();'),
      errors: [{ line: 1, message: message('send', '2 times') }],
    },
    'a command that has a test of its own, in a test that verifies nothing': {
      code: twoTests(''),
      errors: [{ line: 2, message: message('door.lock') }],
    },
    'a command that another test only rules out': {
      code: twoTests(CLOSES, 'expect(door.lock).not.toHaveBeenCalledWith(1);'),
      errors: [{ line: 2, message: message('door.lock') }],
    },
    'a command that another test counts as zero': {
      code: twoTests(CLOSES, 'door.lock.mockClear(); expect(door.lock).toHaveBeenCalledTimes(0);'),
      errors: [{ line: 2, message: message('door.lock') }],
    },
    'a command that only a skipped test demands': {
      code: twoTests(CLOSES).replace(`test('b'`, `test.skip('b'`),
      errors: [{ line: 2, message: message('door.lock') }],
    },
    'the last link of a chain that nothing checks, with its statement': {
      code: withChain(''),
      errors: [{ line: 1, message: message('done'), sentBy: [{ line: 1, column: 81, source: withChain('') }] }],
    },
    'a name like a listener, with no function': {
      code: withEmitter(`chargeOnce('card', 500)`),
      errors: [{ line: 1, message: message('bus.chargeOnce') }],
    },
    'another method that a library calls': {
      ...calledByLibrary('enable'),
      errors: [{ line: 1, message: message('app.enable') }],
    },
    'a connection': {
      code: withMembers('db', ['disconnect']),
      errors: [{ line: 1, message: message('db.disconnect') }],
    },
    'a function that logs a user in': {
      code: `test('a', () => { const logIn = vi.fn(); logIn(); });`,
      errors: [{ line: 1, message: message('logIn') }],
    },
    'a switch': { code: withEmitter('on()'), errors: [{ line: 1, message: message('bus.on') }] },
    'a handler of commands': {
      code: withEmitter('handle({ id: 1 }, 2)'),
      errors: [{ line: 1, message: message('bus.handle') }],
    },
    'a listener, under the strict preset': {
      code: withEmitter(`on('close', () => {})`),
      config,
      errors: [{ line: 1, message: message('bus.on') }],
    },
    'an audit log': { code: withMembers('auditLog', ['add']), errors: [{ line: 1, message: message('auditLog.add') }] },
    'two members named for levels': {
      code: withMembers('toast', ['error', 'info']),
      errors: [{ line: 1, message: message('toast.error') }],
    },
    'a method that is not called through this': {
      code: cutOff('till.charge()'),
      errors: [{ line: 2, message: message('till.charge') }],
    },
    'a method that no other test verifies': {
      code: cutOff('till.start()', 'ship'),
      errors: [{ line: 2, message: message('till.charge') }],
    },
    'a call that the test awaits': {
      code: inAsyncTest('await null; send();'),
      errors: [{ line: 1, message: message('send') }],
    },
    'the calls of all tests, on a shared line': {
      code: `
        const send = vi.fn();
        test.each([1, 2, 3])('a', (row) => { send(row); });`,
      errors: [
        { line: 1, message: message('send', '3 times'), detail: `send(1)\nsend(2)\nsend(3)\n\n${asserting(1)}` },
      ],
    },
    'a stubbed global': {
      code: `test('a', () => { vi.stubGlobal('beep', vi.fn()); beep(); });`,
      errors: [{ line: 1, message: message('beep'), detail: expect.stringContaining('expect(beep)') }],
    },
    'a defined property': {
      code: `test('a', () => { const page = {}; Object.defineProperty(page, 'scroll', { value: vi.fn() }); page.scroll(); });`,
      errors: [{ line: 1, message: message('page.scroll'), formerName: 'value' }],
    },
    "a provider's value, which no expression names": {
      code: `test('a', () => { const providers = [{ provide: Date, useValue: { save: vi.fn() } }]; providers[0].useValue.save(); });`,
      errors: [
        {
          line: 1,
          message: message('Date.save'),
          formerName: 'providers[0].useValue.save',
          remedy: expect.stringMatching(/^Keep it in a variable/),
        },
      ],
    },
    'a setter, by the variable that holds its spy': {
      code: `test('a', () => { const dial = { set level(to) {} }; const spy = vi.spyOn(dial, 'level', 'set').mockImplementation(() => {}); dial.level = 1; });`,
      errors: [{ line: 1, message: message('dial.level'), remedy: expect.stringContaining('lenient(spy)') }],
    },
    'a logger, under the strict preset': {
      code: LOGGER,
      config,
      errors: [{ line: 1, message: message('mockedLogger.setContext') }],
    },
    'a cut-off, under the strict preset': {
      code: cutOff('till.start()'),
      config,
      errors: [{ line: 2, message: message('till.charge') }],
    },
    'a placeholder, under the strict preset': {
      code: PLACEHOLDER,
      config,
      errors: [
        {
          line: 1,
          message: message('An unnamed double'),
          detail: 'fn(1, 0, [1])\n\nexpect(…).toHaveBeenCalledWith(1, 0, [1]);',
        },
      ],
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
