import { expect, test } from 'vitest';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';
import { calleeName } from '../../../src/source/parsing/syntax.ts';
import { definitionOf, mentionsOf, valueOf, variableOf } from '../../../src/source/parsing/variables.ts';

/** The argument of the `use(…)` in `code`. */
function read(code) {
  const source = new SourceFile('a.ts', code);
  const [mention] = source.calls.find((call) => calleeName(call) === 'use').arguments;
  return { source, mention, textOf: (node) => node && source.textOf(node) };
}

test.for([
  ['const a = 1; { const a = 2; use(a) }', 'a = 2'],
  ['const a = 1; { const a = 2 } use(a)', 'a = 1'],
  ['const { b: [a = 1] } = c; use(a)', '{ b: [a = 1] } = c'],
  [`import { b as a } from 'm'; use(a)`, 'b as a'],
  ['use(a); export function a() {}', 'function a() {}'],
  ['const a = 1; (...a) => use(a)', '(...a) => use(a)'],
  ['try {} catch (a) { use(a) }', 'catch (a) { use(a) }'],
  ['switch (b) { case 1: let a; default: use(a) }', 'a'],
  ['const { a: b } = c; use(a)', undefined],
])('the declaration in %s', ([code, declaration]) => {
  const { source, mention, textOf } = read(code);
  expect(textOf(variableOf(source, mention)?.declaration)).toBe(declaration);
});

test.for([
  ['let a; use(a); b[a]; a.b; ({ [a]: 1 })', 4],
  ['let a; use(a); b.a; ({ a: 1 }); (a) => a', 1],
  ['{ var a; use(a) } a', 2],
])('the mentions in %s', ([code, count]) => {
  const { source, mention } = read(code);
  expect(mentionsOf(source, variableOf(source, mention))).toHaveLength(count);
});

test.for([
  ['const b = 1 as B; const a = b; use(a)', 'b', '1'],
  ['let a = 1; use(a)', '1', 'a'],
  ['const { a } = b; use(a)', 'b', 'a'],
  ['function a() {} use(a)', 'function a() {}', 'function a() {}'],
  ['function b(a) { use(a) }', undefined, 'a'],
  ['for (const a of list) use(a)', 'list', 'a'],
  ['const a = b, b = a; use(a)', 'b', 'a'],
])('the definition and the constant value in %s', ([code, definition, value]) => {
  const { source, mention, textOf } = read(code);
  expect([definitionOf(source, mention), valueOf(source, mention)].map(textOf)).toEqual([definition, value]);
});
