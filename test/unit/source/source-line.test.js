import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';
import { lineAt, lineFor } from '../../../src/source/source-line.ts';

/** The line of the call that `^` stands before. */
function read(marked, file = 'a.test.tsx') {
  const [before, after] = marked.split('^');
  const lines = before.split('\n');
  const position = { file, line: lines.length, column: lines.at(-1).length + 1 };
  return lineAt(new SourceFile(file, before + after), { position, method: /^\w+/.exec(after)[0] });
}

describe('the name of a double', () => {
  test.each([
    ['const save: Mock = vi.^fn()', 'save'],
    ['const app = { db: { "find-one": vi.^fn() } } as App', 'app.db["find-one"]'],
    ['this.mailer.send = vi.^fn().mockName("x")', 'this.mailer.send'],
    ['const [open, close] = [vi.fn(), vi.^fn()]', 'close'],
    ['const all = [{ send: vi.^fn() }]', 'all[0].send'],
    ['const { send } = vi.hoisted(() => ({ send: vi.^fn() }))', 'send'],
    ['const log = lenient({ info: vi.^fn() })', 'log.info'],
    ['render(<Form onSave={vi.^fn(() => 1)} />)', 'onSave'],
    ['vi.stubGlobal("fetch", vi.^fn(() => 1))', 'fetch'],
    ['const users = Mock.of<Users>({ save: vi.^fn() })', 'users.save'],
    ['class Fake { load = vi.^fn() }', 'load'],
    ['vi.^spyOn(api.users as any, "list")', 'api.users.list'],
    ['vi.spyOn(api, method).^mockReturnValue(1)', 'api[method]'],
    ['vi.mocked(fs.promises).readFile.^mockResolvedValue(1)', 'fs.promises.readFile'],
    ['(api?.get as Mock)!.mockReturnValueOnce(1).^mockReturnValue(2)', 'api.get'],
    ['mail.to.^mockReturnValue(1)', 'mail.to'],
    ['expect(api.save).not.^toHaveBeenCalledWith(1)', 'api.save'],
    ['run(vi.^fn(() => 1))', undefined],
  ])('%s', (code, name) => expect(read(code).name).toBe(name));

  test.each([
    [`import { send as post } from 'm'`, 'send', 'post'],
    [`import * as mail from 'm'`, 'Box.prototype.open', 'mail.Box.prototype.open'],
    [`import deliver from 'm'`, 'default', 'deliver'],
    [`const mail = require('m')`, 'send', 'mail.send'],
    ['', 'send', 'send'],
    ['', '', 'm'],
  ])('of an automock, after %j', (imports, member, name) => {
    const source = new SourceFile('a.js', `${imports};\nvi.mock('other');\nvi.mock(import('m'));`);
    expect(lineFor({ file: 'a.js', specifier: 'm', member }, () => source)).toMatchObject({
      name,
      position: { line: 3, column: 4 },
    });
  });
});

test.each([
  [`it.only('a', wrap(async () => { [1].map(() => vi.^fn()) }))`, 0, true],
  [
    `describe('a', () => { describe.skipIf(x)('b', function () { if (y) test('c', { retry: 1 }, () => vi.^fn()) }) })`,
    2,
    true,
  ],
  [`describe('a', () => { beforeEach(() => vi.^fn()) })`, 1, false],
  ['describe("a", () => { test.each`a`("b", () => vi.^fn()) })', 1, false],
  [`describe('a', () => rows.forEach(() => describe('b', () => test('c', () => vi.^fn()))))`, 1, false],
  [`function behavesWell() { test('a', () => vi.^fn()) }`, 0, false],
  [`test.extend({ send: () => vi.^fn() })('a', () => {})`, 0, false],
  [`onLinux('a title', () => vi.^fn())`, 0, 'a title'],
])('the place of %s', (code, depth, test) => expect(read(code)).toMatchObject({ depth, test }));

test.each([
  ['new Form(vi.^fn() as any)', true],
  ['<Form onSave={vi.^fn()} />', true],
  ['form({ onSave: vi.^fn() })', false],
  ['form(vi.^fn(() => {}))', false],
])('whether %s is a placeholder', (code, expected) => expect(read(code).has('placeholder')).toBe(expected));

test.each([
  ['orders.query.mockReturnValue({ having: vi.^fn() })', 'orders.query().having', 'having'],
  [
    'db.select.mockReturnValue({ from: vi.fn(() => ({ where: vi.fn().^mockReturnValue(1) })) })',
    'db.select().from().where',
    'where',
  ],
  ['const createToasts = () => ({ error: vi.^fn() })', 'createToasts().error', 'error'],
  ['function setUp() { return { db: { save: vi.^fn() } as Db } }', 'setUp().db.save', 'db.save'],
  ['const Row = React.memo(forwardRef(vi.^fn(() => null)))', 'Row', null],
])('%s is named after its owner, and keeps its earlier name', (code, name, earlier) => {
  expect(read(code)).toMatchObject({ name, formerNames: [earlier, earlier], expression: undefined });
});

describe('a tripwire', () => {
  const NEVER = `new Error('the API should not be called')`;
  const isTripwire = (code) => read(code).answer() === 'tripwire';

  test.each([
    `get.^mockRejectedValue(${NEVER})`,
    `get.^mockRejectedValueOnce("shouldn't get here")`,
    `get.^mockThrowOnce(${NEVER})`,
    `when(get).calledWith(1).^thenThrow(${NEVER})`,
    `when(get).calledWith(1).^thenReject(${NEVER})`,
    `get.^mockReturnValue(Promise.reject(${NEVER}))`,
    `vi.^fn(() => Promise.reject(${NEVER}))`,
    `vi.^fn(async () => { return await Promise.reject(${NEVER}) as never })`,
    `vi.^fn(() => new Promise((_, reject) => reject(${NEVER})))`,
    `vi.^fn(() => done(${NEVER}))`,
    `const error = ${NEVER}; get.^mockRejectedValue(error)`,
    `const why = 'unexpected call'; get.^mockRejectedValue(new Error(why))`,
    `function never() { throw ${NEVER} } get.^mockImplementation(never)`,
    'vi.^fn(() => expect.unreachable())',
    `vi.^fn(() => { assert.fail('no') })`,
    'vi.^fn(() => { chai.expect.fail() })',
    `vi.^fn(() => fail('no'))`,
    `import { fail } from 'node:assert'; vi.^fn(fail)`,
    'get.^mockImplementation(done.fail)',
    'vi.^fn(() => { expect(true).toBe(false) })',
  ])('is %s', (code) => expect(isTripwire(code)).toBe(true));

  test.each([
    `get.^mockRejectedValue(new Error('locked'))`,
    `get.^mockThrow(new Error('host unreachable'))`,
    `vi.^fn(() => Promise.reject(new Error('locked')))`,
    `get.^mockReturnValue(${NEVER})`,
    'get.^mockReturnValue(() => expect.unreachable())',
    `vi.^fn(() => Result.fail('locked'))`,
    `import { fail } from '@sveltejs/kit'; vi.^fn(() => fail(400))`,
    `vi.^fn((ok, fail) => fail('locked'))`,
    'vi.^fn((id) => { if (!id) expect.unreachable(); return 1 })',
    'vi.^fn(() => { expect(true).toBe(true) })',
    'const again = () => again(); vi.^fn(again)',
    'const a = b, b = a; vi.^fn(a)',
    `get.^mockRejectedValue(new Error('name must not be empty'))`,
    `get.^mockRejectedValue(new Error('Unexpected invoice status'))`,
    `get.^mockRejectedValue(new Error('unexpected callback URL'))`,
    `get.^mockRejectedValue(new Error('must not be user-facing'))`,
  ])('is not %s', (code) => expect(isTripwire(code)).toBe(false));
});

test.each([
  [`import Tray from 'tray'`, '({ on: vi.^fn() })', 'Tray.on', 'Tray.on'],
  [`import { app as shell } from 'tray'`, '{ return { app: { quit: vi.^fn() } } }', 'shell.quit', 'shell.quit'],
  [`import isEmpty from 'tray'`, '({ default: vi.^fn().mockReturnValue(1) })', 'isEmpty', 'isEmpty'],
  [`const tray = require('tray')`, '({ on: vi.^fn() })', 'tray.on', 'tray.on'],
  [`import Tray from 'tray'`, '({ default: {}, on: vi.^fn() })', 'on', undefined],
  [`import Tray from 'tray'`, '({ make: () => ({ on: vi.^fn() }) })', 'make().on', undefined],
  [`import Tray from 'tray'`, 'vi.^fn(() => 1)', 'Tray', 'Tray'],
  [`import Tray from 'tray'`, '({ make: vi.fn().mockReturnValue({ on: vi.^fn() }) })', 'Tray.make().on', undefined],
  ['', '({ on: vi.^fn() })', 'on', undefined],
])('a double in a factory, after %j: %s', (imports, factory, name, expression) => {
  expect(read(`${imports}; vi.mock('tray', () => ${factory})`)).toMatchObject({ name, expression });
});

test.each([
  'run({ setContext: vi.^fn() } as unknown as AppLogger)',
  'run(createMock<LoggerService>({ setContext: vi.^fn() }))',
])('a logger by its type: %s', (code) => expect(read(code).has('logger')).toBe(true));

test('Flow, and a cast in angle brackets', () => {
  expect(read('const save: ?Save = (vi.^fn(): any)', 'a.js').name).toBe('save');
  expect(read('(<Mock>api.save).^mockReturnValue(1)', 'a.ts').name).toBe('api.save');
});

test('a file that cannot be parsed gives a shared line with no name', () => {
  expect(read('<script>save.^mockReturnValue(1)', 'a.vue')).toMatchObject({
    name: undefined,
    test: false,
    position: { column: 14 },
  });
});

test.each([
  ['export const debug = vi.fn(); export const info = vi.^fn();', true],
  ['export const debug = vi.fn(); export const setFailed = vi.^fn();', false],
  ['export const success = vi.fn(); export const error = vi.^fn();', false],
])('whether the other exports make a logger of %s', (code, expected) =>
  expect(read(code).has('logger')).toBe(expected),
);
