import { expect, test } from 'vitest';
import { runSample } from '../../support/sample-runner.js';

const choosing = `test('chooses', () => { rate.mockReturnValue(2); rate(); });`;

test.each([
  ['a test inherits the answer that replaced it', `${choosing} test('b', () => rate());`, [1]],
  ['a later test may live on a cached result', `${choosing} test('b', () => {});`, [1]],
  ['a test inherits before it chooses', `${choosing} test('b', () => { rate(); rate.mockReturnValue(3); });`, [1]],
  [
    "a test inherits from another block's hook",
    `describe('a', () => { beforeAll(() => { rate.mockReturnValue(2); }); test('a', () => rate()); });
    test('b', () => rate());`,
    [1],
  ],
  ['every test chooses', `${choosing} ${choosing}`, []],
  ['a test comes before the first call', `test('b', () => {}); ${choosing}`, []],
  ['a hook replaces it', `beforeAll(() => { rate.mockReturnValue(2); }); test('a', () => rate());`, []],
  ['a reset removes it', `rate.mockReturnValueOnce(2); test('a', () => { rate.mockReset(); rate(); });`, []],
  ['nothing calls the double', `test('a', () => {});`, []],
])('the defaults that a test may need alone, when %s', async (_name, tests, lines) => {
  const { record } = await runSample(`const rate = vi.fn(() => 1);\n${tests}`, { collector: 'fix' });
  expect(record.fallbacks.map(({ line }) => line)).toEqual(lines);
});
