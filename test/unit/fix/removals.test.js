import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planEdits } from '../../../src/fix/plan.ts';
import { textWithout } from '../../../src/fix/edits/rewrite.ts';
import { REASONS } from '../../../src/fix/edits/refusals.ts';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';
import { scratch } from '../../support/scratch.js';

/** In `marked`, ✗ stands before an unused answer or an unread spy, ‼ before one over real code, and ✓ before one to keep. */
function fix(marked, file = 'a.test.tsx') {
  const findings = marked.split('\n').flatMap((text, index) =>
    [...text.matchAll(/[✗‼✓](\w+)/g)].map((mark, earlier) => ({
      rule: mark[1] === 'spyOn' ? 'unverified-spy' : 'unused-stub',
      scope: 'own',
      line: index + 1,
      column: mark.index + 1 - earlier,
      callsThrough: mark[0].startsWith('‼'),
      sign: mark[0].startsWith('✓'),
    })),
  );
  const source = new SourceFile(file, marked.replace(/[✗‼✓]/g, ''));
  const [wanted, kept] = [false, true].map((sign) => findings.filter((finding) => finding.sign === sign));
  const { edits, left } = planEdits(source, wanted, kept);
  const removals = edits.map(({ removal }) => removal);
  return { text: textWithout(source, removals), left: left.map(({ reason }) => reason) };
}

test.each([
  ['a();\n  f.✗mockReturnValue(1);\nb();', 'a();\nb();'],
  ['a();\r\n\tf.✗mockReturnValue({\r\n a: 1 });\r\nb();\r\n', 'a();\r\nb();\r\n'],
  ['a(); f.✗mockReturnValue(1); b();', 'a(); b();'],
  ['a(); f.✗mockReturnValue(1);\nb();', 'a();\nb();'],
  ['// why\n  f.✗mockReturnValue(1); // note\n', '// why\n'],
  ['(f as Mock<X>).✗mockResolvedValue<Y>(<p a={b}>c</p>);\n', ''],
  ['vi.mocked(a.b)!.✗mockRejectedValue(new Error(`x${y}`));\n', ''],
  ['f?.✗mockReturnValue({ ...a, b: [-1], c() { d(); }, e: vi.fn().mockReturnValue(1) });\n', ''],
  ['f.mockReturnValueOnce(1).✗mockReturnValueOnce(2);', 'f.mockReturnValueOnce(1);'],
  ['f.✗mockReturnValue(1).mockReturnValueOnce(2);', 'f.mockReturnValueOnce(2);'],
  ['f.✗mockReturnValue(1).✗mockReturnValueOnce(2);\n', ''],
  ['f\n  .mockReturnValueOnce(1)\n  .✗mockReturnValueOnce(2);', 'f\n  .mockReturnValueOnce(1);'],
  ['f\n  .mockReturnValueOnce(1) // a\n  .✗mockReturnValue(2);', 'f\n  .mockReturnValueOnce(1); // a'],
  ['f // a\n  .✗mockReturnValue(2)\n  .mockName("f");', 'f // a\n  .mockName("f");'],
  ['(f as Mock).✗mockReturnValue(1).mockName("f");', '(f as Mock).mockName("f");'],
  ['const f = vi.fn().✗mockReturnThis();', 'const f = vi.fn();'],
  ['const make = () => vi.fn().✗mockReturnValue(1);', 'const make = () => vi.fn();'],
  ['next().✗mockReturnValue(1);', 'next();'],
  ['const f = vi.✗fn<(a: B) => C>(\n  async () => load(),\n);', 'const f = vi.fn<(a: B) => C>();'],
  ['const f = vi.✗fn(/* why */ g);', 'const f = vi.fn();'],
  ['f.✗mockReturnValue({ a: vi.✗fn(() => 1) });\n', ''],
  ['a()\n;(f as Mock).✗mockReturnValue(1)\n;(g as Mock).mockClear()\n', 'a()\n;(g as Mock).mockClear()\n'],
  ['a()\nf.✗mockReturnValue(1)\n;[b] = c\n', 'a()\n;[b] = c\n'],
  ['when(f).calledWith(1).✗thenReturn(2);\n', ''],
  ['when(f).calledWith(1).thenReturn(2).✗thenThrow(e);', 'when(f).calledWith(1).thenReturn(2);'],
  ['when(f).expectCalledWith(1).✗mockResolvedValue(2);\n', ''],
  ['when(f, { times: 1 }).calledWith(1).✗thenDo(g);\n', ''],
  ['f.whenCalledWith(1).✗mockReturnValue(2);\n', ''],
  ["vi.✗spyOn(a, 'b');\n", ''],
  ["{\n  const spy = vi.✗spyOn(a, 'b') as X;\n}\nspy();", 'spy();'],
  ["let spy;\nspy = vi.✗spyOn(a, 'b');\n", ''],
  ["vi.spyOn(a, 'b').mockReturnValue(1).‼mockReturnValueOnce(2);", "vi.spyOn(a, 'b').mockReturnValue(1);"],
  [
    "vi.spyOn(a, 'b').‼mockReturnValue(1);\nvi.spyOn(a, 'b').mockReturnValue(2);",
    "vi.spyOn(a, 'b').mockReturnValue(2);",
  ],
])('%j becomes %j', (marked, text) => {
  expect(fix(marked)).toEqual({ text, left: [] });
});

test.each([
  ['f.✗mockReturnValue(load());', 'effects'],
  ['f.✗mockReturnValue({ id: count++ });', 'effects'],
  ['f.✗mockReturnValue([...items]);', 'effects'],
  ['f.✗mockReturnValue(await a);', 'effects'],
  ['f.✗mockReturnValue(new Server());', 'effects'],
  ['f.✗mockReturnValue((a = 1));', 'effects'],
  ['f.✗mockReturnValue(`${a()}`);', 'effects'],
  ['f.✗mockReturnValue(<a b={c()} />);', 'effects'],
  ['f.✗mockReturnValue(g.mockReturnValue(1));', 'effects'],
  ['const f = vi.✗fn(make());', 'effects'],
  ['when(f).calledWith(1).✗mockReturnValue(2).calledWith(3).mockReturnValue(4);', 'unknown'],
  ['when(f).calledWith(1).✗mockReturnValue(2).defaultReturnValue(0);', 'unknown'],
  ['const f = when(vi.fn()).calledWith(1).✗thenReturn(2);', 'unknown'],
  ['when(f).calledWith(next()).✗thenReturn(2);', 'effects'],
  ["vi.✗spyOn(open(), 'b');", 'effects'],
  ["vi.spyOn(fs, 'rm').‼mockResolvedValue(1);", 'realCode'],
  ['spy.‼mockReturnValueOnce(1); if (a) { spy.mockReturnValue(1); }', 'realCode'],
  ["test('t', () => { for (const a of b) { f.✗mockReturnValueOnce(a); } });", 'repeats'],
  ["test('t', () => { b.forEach((a) => { f.✗mockReturnValueOnce(a); }); });", 'repeats'],
  ['if (a) f.✗mockReturnValue(1);\nb();', 'body'],
  ['beforeEach(() => f.✗mockReturnValue(1));', 'body'],
  ["const spy = vi.✗spyOn(a, 'b'); spy.mockRestore();", 'referenced'],
  ["let spy; beforeEach(() => { spy = vi.✗spyOn(a, 'b'); }); afterEach(() => spy.mockRestore());", 'referenced'],
  ["export const spy = vi.✗spyOn(a, 'b');", 'referenced'],
  ["spies.push(vi.✗spyOn(a, 'b'));", 'referenced'],
  ["vi.✗spyOn(a, 'b'); a.b.mockRestore();", 'referenced'],
  ["const spy = vi.spyOn(a, 'b');\nspy.‼mockReturnValue(1);\nact();\nspy.mockReturnValue(2);", 'realCode'],
  ['spy.‼mockReturnValueOnce(1);\nawait act;\nspy.mockReturnValue(2);', 'realCode'],
  ['spy.‼mockReturnValue(1);\nspy.mockReturnValue(act());', 'realCode'],
  ['spy.‼mockReturnValue(1).mockReturnValue(act());', 'realCode'],
  ['spy.mockReturnValue(1);\nspy.mockReset();\nspy.‼mockReturnValueOnce(2);', 'realCode'],
  ['spy.‼mockReturnValue(1);\nspy.mockImplementation(real);', 'realCode'],
  ['spy.‼mockReturnValue(1);\nspy.mockImplementation();', 'realCode'],
  ['spy.‼mockReturnValue(1);\nready && spy.mockReturnValue(2);', 'realCode'],
  ['const user = createUser();\nf.✗mockReturnValue(user);', 'variable'],
  ['if (next()) {\n  f.✗mockReturnValue(1);\n}', 'body'],
  ['function arrange() {\n  f.✗mockReturnValue(1);\n}', 'body'],
  ['beforeEach(() => {\n  // TODO: more\n  f.✗mockReturnValue(1);\n});', 'body'],
  ['f.✗mockReturnValue({ get: vi.fn().✓mockRejectedValue(e) });', 'evidence'],
  ['const f = vi.fn().✓mockRejectedValue(e);\nf.✗mockReturnValueOnce(1);', 'evidence'],
  ['f.✗withImplementation(g, () => run());', 'unknown'],
  ['vi.when(f).calledWith(1).✗thenReturn(1).calledWith(2).thenReturn(2);', 'unknown'],
  ['a()\nf.✗mockReturnValue(1);\n(b)()', 'joins'],
])('%j stays: %s', (marked, reason) => {
  expect(fix(marked)).toEqual({ text: marked.replace(/[✗‼✓]/g, ''), left: [REASONS[reason]] });
});

const X = 'f.✗mockReturnValue(1);';

test.each([
  ['a comment that ends its paragraph', `a();\n\n// why\n${X} // note\n\nb();`, 'a();\n\nb();'],
  ['a comment over two statements', `a();\n/* why\n */\n${X}\n${X}\n// act\nb();`, 'a();\n// act\nb();'],
  ['not a heading of lines that stay', `a();\n// arrange\n${X}\nb();`, 'a();\n// arrange\nb();'],
  ['a comment that names the double', 'a();\n// stub rates\nrates.✗mockReturnValue(1);\nb();', 'a();\nb();'],
  ['a directive for the line', `a();\n// arrange\n// @ts-expect-error\n${X}\nb();`, 'a();\n// arrange\nb();'],
  ['not a reminder', `a();\n// TODO: ask\n${X}\n`, 'a();\n// TODO: ask\n'],
  ['not code in a comment', `a();\n// b();\n${X}\n`, 'a();\n// b();\n'],
  ['the gap at the start of a block', `t(() => {\n  ${X}\n\n  a();\n});`, 't(() => {\n  a();\n});'],
  ['the gap at its end', `t(() => {\n  a();\n\n  ${X}\n});`, 't(() => {\n  a();\n});'],
  ['all gaps but one', `a();\r\n${X}\r\n\r\n${X}\r\nb();`, 'a();\r\n\r\nb();'],
  ['the lines of an emptied test', `test('a', () => {\n  ${X}\n});`, "test('a', () => {});"],
  [
    'an emptied hook, and its import',
    `import { beforeEach, it } from 'vitest';\n\nbeforeEach(() => {\n  if (a) {\n    ${X}\n  }\n});\n\nit();`,
    "import { it } from 'vitest';\n\nit();",
  ],
  [
    'the comments of links',
    'f\n  .mockReturnValueOnce(1) // a\n  // b\n  .✗mockReturnValueOnce(2) // c\n  .✗mockReturnValue(3); // d\nb();',
    'f\n  .mockReturnValueOnce(1); // a\nb();',
  ],
  ['variables, in turn', 'const a = 1;\nconst b = { a };\nf.✗mockReturnValue(b);\nc();', 'c();'],
  ['not one that is still read', 'const a = 1;\nf.✗mockReturnValue(a);\nc({ a });', 'const a = 1;\nc({ a });'],
  ['not one read as JSX', 'const A = b;\nf.✗mockReturnValue(A);\nc(<A />);', 'const A = b;\nc(<A />);'],
  ['not an export', 'export const a = 1;\nf.✗mockReturnValue(a);\n', 'export const a = 1;\n'],
  ['not a var read elsewhere', '{ var a = 1; f.✗mockReturnValue(a); }\nc(a);', '{ var a = 1; }\nc(a);'],
  ['one whose name is reused', 'const a = 1;\nf.✗mockReturnValue(a);\nc((a) => a.a);', 'c((a) => a.a);'],
  ['not one that was unused before', `const a = 1;\n${X}\n`, 'const a = 1;\n'],
  ['one with assignments', 'let a;\nbeforeEach(() => {\n  a = 1;\n});\nf.✗mockReturnValue(a);\nc();', 'c();'],
  ['a function and a type', 'type T = 1;\nfunction g() {}\nf.✗mockImplementation(g as T);\nc();', 'c();'],
  ['one of several', 'const a = 1, b = 2, c = 3;\nf.✗mockReturnValue([a, c]);\ng(b);', 'const b = 2;\ng(b);'],
  ['a property', 'const {\n  a,\n  b,\n} = s();\nb.✗mockReturnValue(1);\na();', 'const {\n  a,\n} = s();\na();'],
  ['not one before a rest', 'const { a, ...b } = s;\na.✗mockReturnValue(1);\nb();', 'const { a, ...b } = s;\nb();'],
  ['the last property, not the call', 'const { a } = (await s()) as S;\na.✗mockReturnValue(1);\n', 'await s();\n'],
  ['an element', 'const [a, b] = [1, 2];\nf.✗mockReturnValue(a);\nb();', 'const [b] = [2];\nb();'],
  ['the name of an element', 'const [a, b] = s();\nf.✗mockReturnValue(a);\nb();', 'const [, b] = s();\nb();'],
  ['named imports', "import a, { b } from 'm';\nf.✗mockReturnValue(b);\na();", "import a from 'm';\na();"],
  ['a default import', "import a, { b } from 'm';\nf.✗mockReturnValue(a);\nb();", "import { b } from 'm';\nb();"],
  ['an import of types', "import type { T } from 'm';\n(f as T).✗mockReturnValue(1);\na();", 'a();'],
  ['a mocked module', "import { f } from 'm';\nvi.mock('m');\nf.✗mockReturnValue(1);\n", "vi.mock('m');\n"],
  ['not the loading of a package', "import { a } from 'm';\nf.✗mockReturnValue(a);\n", "import 'm';\n"],
  ['nor its require', "const a = require('m');\nf.✗mockReturnValue(a);\n", "require('m');\n"],
  [
    'not the heading of the file',
    "// Copyright\nconst os = require('os');\n\nf.✗mockReturnValue(os);\na();",
    '// Copyright\n\na();',
  ],
  ['spyOn on what is a double already', "vi.spyOn(a, 'b').✗mockReturnValue(1);\nc();", 'c();'],
  ['such a spy with a name', "const s = vi.spyOn(a, 'b').✗mockReturnValue(1);\nc();", 'c();'],
  ['such a spy, answered later', "const s = vi.spyOn(a, 'b');\ns.✗mockReturnValue(1);\nc();", 'c();'],
  [
    'a second spyOn',
    "vi.spyOn(a, 'b').mockReturnValue(1);\nvi.spyOn(a, 'b').‼mockReturnValueOnce(2);\n",
    "vi.spyOn(a, 'b').mockReturnValue(1);\n",
  ],
])('what goes with the answer: %s', (_name, marked, text) => {
  expect(fix(marked)).toEqual({ text, left: [] });
});

test.each([
  ['only declares', "import { b } from './b';\nexport const a = { b };\nexport function c() { d(); }", ''],
  ['runs code', 'export const a = register();', "import './a.js';\n"],
  ['imports one that does', "import 'polyfill';\nexport const a = 1;", "import './a.js';\n"],
])('the import of a project file that %s', (_name, module, text) => {
  const root = scratch({ 'a.ts': module, 'b.ts': "export * from './a';\nexport const b = 1;" });
  const marked = "import { a } from './a.js';\nf.✗mockReturnValue(a);\n";
  expect(fix(marked, path.join(root, 'a.test.ts')).text).toBe(text);
});

test('whatever is removed, the other statements stay in order, with no debris between them', () => {
  const piece = fc.constantFrom(
    (id) => `keep${id}();`,
    (id) => `keep${id}(); // keep${id}`,
    () => '',
    (id) => `const gone${id} = 1;\nf.✗mockReturnValue(gone${id}); // gone`,
    (id) => `keep${id}\n  .mockReturnValueOnce(1) // keep\n  .✗mockReturnValue('gone'); // gone`,
    () => 'beforeEach(() => {\n  // gone\n  gone.✗mockReturnValue(1);\n});',
  );
  const layoutHolds = (pieces, ending) => {
    const body = pieces
      .map((write, id) => write(id))
      .join('\n')
      .replace(/\n{3,}/g, '\n\n')
      .trim();
    const marked = `first();\n${body}\nlast();`.replaceAll('\n', ending);
    const { text, left } = fix(marked);
    expect([left, text.match(/keep\d*/g)]).toEqual([[], marked.match(/keep\d*/g)]);
    expect(text).not.toMatch(/gone|^\s*;|(\r?\n){3}/m);
    expect(text.replaceAll(ending, '')).not.toMatch(/[\r\n]/);
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 8 }), fc.constantFrom('\n', '\r\n'), layoutHolds), { seed: 11 });
});

test('of two unused answers over real code, the last stays', () => {
  expect(fix('spy.‼mockReturnValue(1);\nspy.‼mockReturnValue(2);')).toEqual({
    text: 'spy.mockReturnValue(2);',
    left: [REASONS.realCode],
  });
});
