import { testRule } from '../../support/rule-tester.js';

const message = (name, module) =>
  `${name} mocks "${module}", which you do not own, so the test relies on a guess about how it behaves.`;
const LIBRARY = 'exports.get = () => 1;';
const files = { 'node_modules/client/index.js': LIBRARY, 'client.js': LIBRARY };
const spying = (specifier, answer, use = `try { client.get('/a'); } catch {}`) => ({
  code: `
    const client = require('${specifier}');
    test('a', () => { vi.spyOn(client, 'get')${answer}; ${use} });`,
  files,
});

testRule('foreign-mock', {
  valid: {
    "the project's own module": spying('./client.js', '.mockReturnValue(2)'),
    'a spy that lets the real code run': spying('client', ''),
    'an answer that throws': spying('client', '.mockImplementation(() => { throw new Error(); })'),
    'a double that is never called': spying('client', '.mockReturnValue(2)', ''),
    'a global': `test('a', () => vi.spyOn(Math, 'cbrt').mockReturnValue(2)());`,
    'a path alias': `
      vi.mock('app/client', () => ({ get: vi.fn() }));
      test('a', () => require('app/client').get());`,
  },
  invalid: {
    'a spy that the body restores': {
      ...spying('client', '.mockReturnValue(2)', 'client.get(); client.get.mockRestore();'),
      errors: [{ line: 2, message: message('client.get', 'client') }],
    },
    'several spies, once a module': {
      code: `
        const os = require('node:os');
        test('a', () => vi.spyOn(os, 'hostname').mockReturnValue('box')());
        test('b', () => vi.spyOn(os, 'uptime').mockReturnValue(1)());`,
      errors: [{ line: 2, message: message('os.hostname', 'node:os'), test: 'a' }],
    },
    ...Object.fromEntries(
      [
        ['a spy', `vi.spyOn(globalThis, 'fetch').mockResolvedValue(1);`, 'globalThis.fetch'],
        ['stubGlobal', `const get = vi.fn(() => 1); vi.stubGlobal('fetch', get);`, 'get'],
        ['an assignment', `vi.stubGlobal('fetch'); global.fetch = vi.fn().mockResolvedValue(1);`, 'global.fetch'],
      ].map(([way, code, name]) => [
        `fetch, by ${way}`,
        { code: `test('a', () => { ${code} fetch('/a'); });`, errors: [{ line: 1, message: message(name, 'fetch') }] },
      ]),
    ),
    'a spy on a package': {
      ...spying('client', '.mockReturnValue(2)'),
      errors: [
        {
          line: 2,
          message: message('client.get', 'client'),
          detail: 'client.get("/a")',
          remedy: 'Wrap "client" in an adapter of your own and mock that, or use a fake.',
        },
      ],
    },
    'a mocked built-in, once a file': {
      code: `
        vi.mock('node:os', () => ({
          hostname: vi.fn(),
          uptime: vi.fn(() => 1),
        }));
        const os = require('node:os');
        test('a', () => os.hostname());
        test('b', () => os.uptime());`,
      errors: [{ line: 1, message: message('os.hostname', 'node:os'), scope: 'shared' }],
    },
  },
});
