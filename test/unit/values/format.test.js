import { PassThrough } from 'node:stream';
import vm from 'node:vm';
import { expect, test, vi } from 'vitest';
import { briefArguments, formatArguments, formatValue } from '../../../src/values/format.ts';

class Money {
  cents = 5;
}
const circular = { name: 'a' };
circular.self = circular;
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const element = { $$typeof: Symbol.for('react.element'), type: 'a', key: null, props: { href: '/' }, _owner: circular };
const nested = (depth) => Array.from({ length: depth }).reduce((next) => ({ next }), null);

test.for(
  [
    [
      'primitives',
      [undefined, null, -0, NaN, 1n, Symbol('s'), true],
      '[undefined, null, -0, NaN, 1n, Symbol(s), true]',
    ],
    ['invisible characters', 'a\u00a0\u200b\u001b\n"', String.raw`"a\u00a0\u200b\u001b\n\""`],
    ['keys', { a: 1, 'b-c': 2, [Symbol('d')]: 3 }, '{ a: 1, "b-c": 2, [Symbol(d)]: 3 }'],
    ['classes', [new Money(), Object.create(null)], '[Money { cents: 5 }, [null prototype] {}]'],
    ['functions', [function named() {}, vi.fn()], '[[Function named], [MockFunction]]'],
    ['collections', [new Map([[{ a: 1 }, 2]]), new Set([1])], '[Map { { a: 1 } => 2 }, Set { 1 }]'],
    ['dates', [new Date(0), new Date(NaN)], '[Date("1970-01-01T00:00:00.000Z"), Date(NaN)]'],
    ['URLs', [new URL('http://a/b'), new URLSearchParams('c=d')], '[URL("http://a/b"), URLSearchParams("c=d")]'],
    ['headers', new Headers({ a: 'b' }), 'Headers { "a" => "b" }'],
    ['bytes', [Buffer.from([1]), new Int8Array([-1]).buffer], '[Buffer [1], ArrayBuffer [255]]'],
    [
      'errors',
      Object.assign(new TypeError('a', { cause: new Error('b') }), { code: 7 }),
      'TypeError { message: "a", code: 7, cause: Error { message: "b" } }',
    ],
    [
      'another realm',
      vm.runInNewContext('[new Map([[1, /a/g]]), new Error("b")]'),
      '[Map { 1 => /a/g }, Error { message: "b" }]',
    ],
    ['cycles', circular, '{ name: "a", self: [Circular] }'],
    ['a revoked proxy', [revoked.proxy], '[[Proxy that throws]]'],
    ['machinery', [new PassThrough(), Promise.resolve()], '[[PassThrough], [Promise]]'],
    ['a memoised component', { ...element, type: { type: { render: function Row() {} } } }, '<Row> { href: "/" }'],
    ['a React element', element, '<a> { href: "/" }'],
    ['matchers', [expect.any(String), expect.arrayContaining([1])], '[Any<String>, ArrayContaining [1]]'],
  ].map(([name, value, text]) => ({ name, value: () => value, text })),
)('prints $name', ({ value, text }) => {
  expect(formatValue(value())).toBe(text);
});

test('runs no getter', () => {
  const value = {
    get total() {
      throw new Error('the getter ran');
    },
  };
  expect(formatValue(value)).toBe('{ total: [Getter] }');
});

test('puts a short argument list on one line, and a long one on many', () => {
  expect(formatArguments(['id', { a: [1] }])).toBe('("id", { a: [1] })');
  const long = 'x'.repeat(78);
  expect(formatArguments([long, 1])).toBe(`(\n  "${long}",\n  1,\n)`);
  expect(briefArguments([long], 8)).toBe('("xxxxx…');
});

test('says how much it left out past the limit', () => {
  const rows = Array.from({ length: 1000 }, (_, id) => ({ id }));
  expect(formatValue(rows, 5)).toBe('[\n  { id: 0 },\n  { id: 1 },\n  … 998 more items\n]');
  expect(formatValue('x'.repeat(5000), 1)).toBe(`"${'x'.repeat(100)}"… 4,900 more characters`);
});

test.for([
  ['deep', () => nested(10_000)],
  ['wide', () => Buffer.alloc(50_000_000)],
  ['shared at every level', () => Array.from({ length: 60 }).reduce((half) => [half, half], 1)],
])('bounds a value that is %s', ([, make]) => {
  const text = formatValue(make());
  expect(text.length).toBeLessThan(150_000);
  expect(text).toMatch(/… [\d,]+ more items?\n/);
});
