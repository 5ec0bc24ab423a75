import { expect, test, vi } from 'vitest';
import { argumentsToAssert } from '../../../src/values/assertion-code.ts';

class Order {
  id = 7;
}
const circular = { name: 'a' };
circular.self = circular;

test.for([
  [['tea', { count: 1 }], `('tea', { count: 1 })`],
  [[`it's`, 'a "b" \\', 'expect.any(Order)'], `("it's", 'a "b" \\\\', 'expect.any(Order)')`],
  [[undefined, null, -0, 1n, /a"b/], '(undefined, null, -0, 1n, expect.any(RegExp))'],
  [[new Order(), new (class Empty {})(), () => {}], '({ id: 7 }, expect.anything(), expect.any(Function))'],
  [
    [new Date(0), new Date(), Date.now()],
    `(new Date('1970-01-01T00:00:00.000Z'), expect.any(Date), expect.any(Number))`,
  ],
  [[`at ${new Date().toISOString()}`, crypto.randomUUID()], '(expect.any(String), expect.any(String))'],
  [[circular, 1], '(expect.anything(), 1)'],
  [[Array.from({ length: 99 }, (_, id) => ({ id })), 1], '(expect.anything(), 1)'],
])('case %# is written as an assertion that passes', ([args, code]) => {
  expect(argumentsToAssert(args, args)).toBe(code);
  const double = vi.fn();
  double(...args);
  new Function('expect', 'double', `expect(double).toHaveBeenCalledWith${code};`)(expect, double);
});

test('an argument that has changed since the call is left open', () => {
  expect(argumentsToAssert([{ n: 1 }, 2], [{ n: 5 }, 2])).toBe('(expect.anything(), 2)');
});
