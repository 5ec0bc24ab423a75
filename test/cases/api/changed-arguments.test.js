import { any, argThat, assertArg, captor, eq, hasProperty, never, refEq, same, verify, when } from 'strict-doubles';
import { messageOf } from './support/errors.js';

class Order {
  #id = 7;
  #lines = ['tea'];
  status = 'new';
  get id() {
    return this.#id;
  }
  label() {
    return `${this.#id} ${this.status}`;
  }
  *[Symbol.iterator]() {
    yield* this.#lines;
  }
  static idOf(order) {
    return order.#id;
  }
}

function saved(finish = () => {}) {
  const [save, order] = [vi.fn(), new Order()];
  save({ order });
  order.status = 'saved';
  finish(order);
  return { save, order };
}

describe('an argument with private fields', () => {
  test('works in a captor, in the state of the call', () => {
    const { save, order } = saved();
    const then = captor();
    verify(save).calledWith({ order: then });
    expect(then.value).toBeInstanceOf(Order);
    expect([then.value.id, then.value.label(), [...then.value]]).toEqual([7, '7 new', ['tea']]);
    expect(order.label()).toBe('7 saved');
  });

  test('is seen by every kind of matcher', () => {
    const { save } = saved();
    verify(save).calledWith({ order: hasProperty('id', 7) });
    verify(save).calledWith({ order: expect.objectContaining({ id: 7, status: 'new' }) });
    verify(save).calledWith(assertArg(({ order }) => expect(order.label()).toBe('7 new')));
    const isIt = argThat(({ order }) => Order.idOf(order) === 7 && order.status === 'new');
    expect(messageOf(() => verify(save, never()).calledWith(isIt))).toContain('but no call was expected');
  });

  test('is no mismatch for a check that cannot run', () => {
    const { save } = saved(Object.freeze);
    verify(save).calledWith({ order: hasProperty('id', 7) });
    const isIt = argThat(({ order }) => Order.idOf(order) === 7);
    expect(messageOf(() => verify(save, never()).calledWith(isIt))).toContain('Call 1 of save cannot be checked');
  });
});

test('a check that throws because of the earlier state is a mismatch', () => {
  const [save, cart] = [vi.fn(), { items: [] }];
  save(cart);
  cart.items.push({ id: 1 });
  save(cart);
  verify(save).calledWith(argThat(({ items }) => items[0].id === 1));
});

describe('an expected object that the test reuses', () => {
  test.each([
    ['by itself', (key) => key],
    ['in eq', (key) => eq(key)],
    ['in refEq', (key) => refEq(key)],
    ['in objectContaining', (key) => expect.objectContaining(key)],
  ])('counts as it was when stubbed, %s', (_name, expected) => {
    const [find, key] = [vi.fn(), {}];
    for (const id of [1, 2]) when(find).calledWith(expected(Object.assign(key, { id }))).thenReturn(id);
    expect([find({ id: 1 }), find({ id: 2 }), find(Object.assign(key, { id: 1 }))]).toEqual([1, 2, 1]);
  });

  test('still matches by identity, before an older stubbing', () => {
    const [save, load, order] = [vi.fn(), vi.fn(), { status: 'new' }];
    when(save).calledWith(any()).thenReturn('other');
    when(save).calledWith({ order }).thenReturn('saved');
    when(load).calledWith(same(order)).thenReturn('loaded');
    order.status = 'paid';
    expect([save({ order }), save({ order: { ...order } }), load(order)]).toEqual(['saved', 'other', 'loaded']);
  });
});
