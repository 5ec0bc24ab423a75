import { expect, test } from 'vitest';
import { argumentsAsCode } from '../../../src/values/format.ts';

class Money {
  cents = 5;
}

test.each([
  [[1n, -0, undefined, '[Function]'], '(1n, -0, undefined, "[Function]")'],
  [[{ 'a b': [() => {}] }, Symbol('id')], '({ "a b": [expect.any(Function)] }, expect.any(Symbol))'],
  [[new Date(0), /a/g], '(new Date("1970-01-01T00:00:00.000Z"), /a/g)'],
  [[new URL('https://example.com/')], '(new URL("https://example.com/"))'],
  [[new Set([1]), Buffer.from([2]), new Uint8Array([3])], '(new Set([1]), Buffer.from([2]), new Uint8Array([3]))'],
  [[new Money(), new Map([[1, 2]])], '({ cents: 5 }, expect.any(Map))'],
  [[new TypeError('bad'), Promise.resolve()], '(expect.objectContaining({ message: "bad" }), expect.any(Promise))'],
])('arguments are written as code that matches them: %#', (args, code) => {
  expect(argumentsAsCode(args)).toBe(code);
  expect(args).toEqual(new Function('expect', `return ((...all) => all)${code};`)(expect));
});
