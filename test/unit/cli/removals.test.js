import { expect, test } from 'vitest';
import { planEdits } from '../../../src/cli/fix/plan.ts';
import { textWithout } from '../../../src/source/edits/cuts.ts';
import { isMadeAroundCode } from '../../../src/source/made-around-code.ts';
import { REASONS } from '../../../src/source/edits/removal.ts';
import { SourceFile } from '../../../src/source/source-file.ts';

/** In `marked`, ✗ stands before an unused answer or an unread spy, and ‼ before an unused answer over real code. */
function fix(marked) {
  const findings = marked.split('\n').flatMap((text, index) =>
    [...text.matchAll(/[✗‼](\w+)/g)].map((mark, earlier) => ({
      rule: mark[1] === 'spyOn' ? 'unverified-spy' : 'unused-stub',
      scope: 'own',
      line: index + 1,
      column: mark.index + 1 - earlier,
      callsThrough: mark[0].startsWith('‼'),
    })),
  );
  const source = new SourceFile('a.test.tsx', marked.replace(/[✗‼]/g, ''));
  const { edits, left } = planEdits(source, findings);
  const removals = edits.map(({ removal }) => removal);
  return { text: textWithout(source, removals), left: left.map(({ reason }) => reason) };
}

test.each([
  ['a();\n  f.✗mockReturnValue(1);\nb();', 'a();\nb();'],
  ['a();\r\n\tf.✗mockReturnValue({\r\n a: 1 });\r\nb();\r\n', 'a();\r\nb();\r\n'],
  ['a(); f.✗mockReturnValue(1); b();', 'a(); b();'],
  ['a(); f.✗mockReturnValue(1);\nb();', 'a();\nb();'],
  ['// why\n  f.✗mockReturnValue(1); // note\n', '// why\n  // note\n'],
  ['(f as Mock<X>).✗mockResolvedValue<Y>(<p a={b}>c</p>);\n', ''],
  ['vi.mocked(a.b)!.✗mockRejectedValue(new Error(`x${y}`));\n', ''],
  ['f?.✗mockReturnValue({ ...a, b: [-1], c() { d(); }, e: vi.fn().mockReturnValue(1) });\n', ''],
  ['f.mockReturnValueOnce(1).✗mockReturnValueOnce(2);', 'f.mockReturnValueOnce(1);'],
  ['f.✗mockReturnValue(1).mockReturnValueOnce(2);', 'f.mockReturnValueOnce(2);'],
  ['f.✗mockReturnValue(1).✗mockReturnValueOnce(2);\n', ''],
  ['f\n  .mockReturnValueOnce(1)\n  .✗mockReturnValueOnce(2);', 'f\n  .mockReturnValueOnce(1);'],
  ['f\n  .mockReturnValueOnce(1) // a\n  .✗mockReturnValue(2);', 'f\n  .mockReturnValueOnce(1) // a\n  ;'],
  ['f // a\n  .✗mockReturnValue(2)\n  .mockName("f");', 'f // a\n  .mockName("f");'],
  ['(f as Mock).✗mockReturnValue(1).mockName("f");', '(f as Mock).mockName("f");'],
  ['const f = vi.fn().✗mockReturnThis();', 'const f = vi.fn();'],
  ['const make = () => vi.fn().✗mockReturnValue(1);', 'const make = () => vi.fn();'],
  ['next().✗mockReturnValue(1);', 'next();'],
  ['const f = vi.✗fn<(a: B) => C>(\n  async () => load(),\n);', 'const f = vi.fn<(a: B) => C>();'],
  ['const f = vi.✗fn(/* why */ g);', 'const f = vi.fn(/* why */ );'],
  ['f.✗mockReturnValue({ a: vi.✗fn(() => 1) });\n', ''],
  ['a()\n;(f as Mock).✗mockReturnValue(1)\n;(g as Mock).mockClear()\n', 'a()\n;(g as Mock).mockClear()\n'],
  ['a()\nf.✗mockReturnValue(1)\n;[b] = c\n', 'a()\n;[b] = c\n'],
  ['when(f).calledWith(1).✗thenReturn(2);\n', ''],
  ['when(f).calledWith(1).thenReturn(2).✗thenThrow(e);', 'when(f).calledWith(1).thenReturn(2);'],
  ['f.whenCalledWith(1).✗mockReturnValue(2);\n', ''],
  ["vi.✗spyOn(a, 'b');\n", ''],
  ["{\n  const spy = vi.✗spyOn(a, 'b') as X;\n}\nspy();", '{\n}\nspy();'],
  ["let spy;\nspy = vi.✗spyOn(a, 'b');\n", 'let spy;\n'],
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
  ['f.✗withImplementation(g, () => run());', 'unknown'],
  ['vi.when(f).calledWith(1).✗thenReturn(1).calledWith(2).thenReturn(2);', 'unknown'],
  ['a()\nf.✗mockReturnValue(1);\n(b)()', 'joins'],
])('%j stays: %s', (marked, reason) => {
  expect(fix(marked)).toEqual({ text: marked.replace(/[✗‼]/g, ''), left: [REASONS[reason]] });
});

test('of two unused answers over real code, the last stays', () => {
  expect(fix('spy.‼mockReturnValue(1);\nspy.‼mockReturnValue(2);')).toEqual({
    text: 'spy.mockReturnValue(2);',
    left: [REASONS.realCode],
  });
});

test.each([
  ['vi.fn(actual.save)', true],
  ['vi.fn((id) => actual.save(id))', true],
  ['vi.fn(() => Promise.reject(new Error("x")))', false],
  ['vi.fn()', false],
])('whether %s is made around real code', (text, expected) => {
  expect(isMadeAroundCode(new SourceFile('a.js', text).calls[0])).toBe(expected);
});
