import { test } from 'vitest';
import { RUNNERS, runProject } from '../../support/project.js';
import { steady } from '../../support/report.js';

// The runners' names for `vi` differ in length, so the lines that a report shows use these helpers.
const PRELUDE = `const fn = (answer) => vi.fn(answer); const spyOn = (object, key) => vi.spyOn(object, key);`;

const files = {
  'calls.test.js': `${PRELUDE}
const order = (quantity, placedAt) => ({ customer: 'Kim', placedAt, lines: [{ sku: 'A', quantity }] });
test('the closest call', () => {
  const place = fn();
  place({ other: 'one' });
  place(order(14, 1700000000));
  place('x'.repeat(200));
  expect(place).toHaveBeenCalledWith(order(41, expect.any(Number)));
});
test('the last call', () => {
  const send = fn();
  send('a', 1);
  send('b', 2);
  expect(send).toHaveBeenLastCalledWith('a', 1);
});
test('a call that was not made', () => {
  const send = fn();
  send('a');
  expect(send).toHaveBeenNthCalledWith(2, 'b');
});
test('no call', () => {
  const send = fn();
  expect(send).toHaveBeenCalledWith('a', expect.objectContaining({ id: 1 }));
});
test('inside objectContaining', () => {
  const send = fn();
  send({ id: 2, note: 'kept', at: 5 });
  expect(send).toHaveBeenCalledWith(expect.objectContaining({ id: 1, at: expect.any(Number) }));
});
test('a call that is ruled out', () => {
  const send = fn();
  send('a');
  send('b');
  expect(send).not.toHaveBeenCalledWith('b');
});
test('a count, on a spy', () => {
  const clock = { now: (zone) => zone };
  spyOn(clock, 'now');
  clock.now('UTC');
  clock.now('CET');
  expect(clock.now).toHaveBeenCalledTimes(1);
});
test('a result', () => {
  const load = fn((id) => ({ id }));
  load(1);
  expect(load).toHaveReturnedWith({ id: 2 });
});
test('a reused buffer', () => {
  const write = fn();
  const batch = [];
  for (const row of ['first', 'second']) {
    batch.push(row);
    write(batch);
    batch.length = 0;
  }
  expect(write).toHaveBeenCalledWith(['second']);
});
`,
  'picked.test.js': `${PRELUDE}
test('a field', () => {
  const save = fn();
  save({ total: 2, note: 'the rest' });
  save({ total: 9 });
  expect(save.mock.calls[0][0].total).toBe(5);
});
test('a field of a variable, with another double read since', () => {
  const [save, notify] = [vi.fn(), vi.fn()];
  save({ total: 2 });
  notify('done');
  const [invoice] = save.mock.calls[0];
  const [text] = notify.mock.calls[0];
  expect(invoice.totl).toEqual(text);
});
test('no field: the read was for another assertion', () => {
  const save = fn();
  save({ total: 2 });
  expect(save.mock.calls[0][0].total).toBe(2);
  expect(1 + 1).toBe(3);
});
`,
  'values.test.js': `${PRELUDE}
class Money { constructor(cents, label) { this.cents = cents; this.label = label; } }
expect.addEqualityTesters([(a, b) => (a instanceof Money && b instanceof Money ? a.cents === b.cents : undefined)]);
test('hard to see', () => {
  class Point { x = 1; }
  expect({ point: { x: 1 }, zero: -0, text: 'a\\u00a0b' }).toStrictEqual({ point: new Point(), zero: 0, text: 'a b', gone: undefined });
});
test('equal but not identical', () => {
  expect({ id: 1 }).toBe({ id: 1 });
});
test('by content', () => {
  const value = (n) => [new Map([['k', n]]), new Set([n]), new Date(n), new Uint8Array([n]), new Error('e' + n, { cause: 'why' })];
  expect(value(1)).toEqual(value(2));
});
test('a subset, with the rest shown', () => {
  expect({ id: 1, tags: ['a'], more: true }).toMatchObject({ tags: ['b'] });
});
test("the user's tester", () => {
  expect({ price: new Money(5, 'five'), count: 1 }).toEqual({ price: new Money(5, '5'), count: 2 });
});
test('the closest item', () => {
  expect([{ id: 1, ok: true }, { id: 2, ok: true }]).toContainEqual({ id: 2, ok: false });
});
describe('a hook that cleans up', () => {
  const rows = [];
  afterEach(() => void rows.splice(0));
  test('leaves the diff as it was', () => {
    rows.push('row');
    expect(rows).toEqual(['other']);
  });
});
test.each([1, 2, 2])('one line, value %i', (value) => {
  expect(value).toBe(0);
});
test('hints', () => {
  const rates = { lookUp: vi.fn(), round: vi.fn() };
  rates.round.mockReturnValue(2);
  const rate = rates.lookUp('EUR');
  expect(rate).toEqual(0.2);
});
`,
};

test.for(RUNNERS)('%s shows whole values, and the same as every other runner', async (runner, { expect }) => {
  const { output, root, status } = await runProject(runner, files);
  await expect(steady(output, root)).toMatchFileSnapshot('expected/diffs.txt');
  expect(status).toBe(1);
});
