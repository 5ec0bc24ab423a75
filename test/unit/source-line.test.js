import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../src/source/source-file.ts';
import { automockLine, lineAt } from '../../src/source/source-line.ts';

/** The line of the call that `^` stands before. */
function read(marked, file = 'a.test.tsx') {
  const [before, after] = marked.split('^');
  const lines = before.split('\n');
  return lineAt(
    new SourceFile(file, before + after),
    { file, line: lines.length, column: lines.at(-1).length + 1 },
    /^\w+/.exec(after)[0],
  );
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
    expect(automockLine(source, (specifier) => specifier === 'm', member)).toMatchObject({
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
  ['new Form(vi.^fn() as any)', ['placeholder']],
  ['<Form onSave={vi.^fn()} />', ['placeholder']],
  ['form({ onSave: vi.^fn() })', []],
  ['form(vi.^fn(() => {}))', ['empty-function']],
  ['save.^mockReturnValue(() => {})', []],
  [`vi.^fn(() => { throw new Error('must not be called') })`, ['tripwire']],
  [`vi.^fn(() => { throw new Error('name must not be empty') })`, []],
])('the traits of %s', (code, traits) => expect(read(code).traits).toEqual(traits));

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
