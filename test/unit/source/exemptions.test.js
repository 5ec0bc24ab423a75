import { expect, test } from 'vitest';
import { isExempt } from '../../../src/source/calls/exemptions.ts';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';

test.each([
  ['a command', 'a.js', 'send();', false],
  ['a query', 'a.js', 'send() + 1;', true],
  ['a setter', 'a.js', 'dial.level = 1;', false],
  ['a file that does not parse', 'a.svelte', '<b>{#if x}', false],
  ['a place with no call, where the map must be wrong', 'a.js', 'let gap; send();', true],
])('the caller in %s', (_kind, file, text, exempt) => {
  const callers = () => [{ file, line: 1, column: 1 }];
  const sourceOf = () => new SourceFile(file, text);
  expect(isExempt({ traits: [] }, [{ everyCaller: 'uses-result' }], callers, sourceOf)).toBe(exempt);
});
