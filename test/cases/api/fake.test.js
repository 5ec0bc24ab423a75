import { fake } from 'strict-doubles';
import { messageOf } from './support/errors.js';

class Counter {
  #count = 0;
  get count() {
    return this.#count;
  }
  set count(count) {
    this.#count = count;
  }
  add(step) {
    this.#count += step;
    return this;
  }
  async fail(error) {
    throw error;
  }
}

test('a class works as it is, private fields too', async () => {
  const counter = fake(new Counter());
  counter.count = 1;
  expect(counter.add(2).add(3)).toBe(counter);
  expect(counter.count).toBe(6);
  expect(counter).toBeInstanceOf(Counter);
  expect(counter.add).toBe(counter.add);
  const error = new Error('down');
  await expect(counter.fail(error)).rejects.toBe(error);
});

test('so do a map, a frozen object and a function', () => {
  expect([...fake(new Map()).set('a', 1)]).toEqual([['a', 1]]);
  expect(fake(Object.freeze({ now: () => 5 })).now()).toBe(5);
  expect(fake((number) => number * 2)(4)).toBe(8);
});

test('a function that is stored on it stays the same one', () => {
  const socket = fake({ onMessage: undefined });
  const listener = () => 'heard';
  socket.onMessage = listener;
  expect(socket.onMessage).toBe(listener);
});

test('it can be spied on', () => {
  const counter = fake(new Counter());
  const add = vi.spyOn(counter, 'add').mockReturnValue('spied');
  expect(counter.add(1)).toBe('spied');
  add.mockRestore();
  expect(counter.add(1).count).toBe(1);
});

test('it takes an object', () => {
  expect(messageOf(() => fake('store'))).toBe('strict-doubles: fake() takes a working object or function, and was given "store".');
});
