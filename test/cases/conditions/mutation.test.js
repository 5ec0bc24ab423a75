const saved = (value, change) => {
  const save = vi.fn();
  save('orders', value);
  change(value);
  return save;
};

test('fails: filled in afterwards, under each matcher', () => {
  const save = saved({}, (order) => (order.id = 7));
  expect(save).toHaveBeenCalledWith('orders', { id: 7 }); // finds: mutated-argument save
  expect(save).toHaveBeenLastCalledWith('orders', expect.objectContaining({ id: 7 })); // finds: mutated-argument save
  expect(save).toHaveBeenNthCalledWith(1, 'orders', { id: 7 }); // finds: mutated-argument save
  expect(save).not.toHaveBeenCalledWith('orders', {}); // finds: mutated-argument save
});

test('fails: each kind of container', () => {
  class Order { lines = []; }
  const full = Object.assign(new Order(), { lines: [1] });
  expect(saved(new Order(), (order) => order.lines.push(1))).toHaveBeenCalledWith('orders', full); // finds: mutated-argument
  expect(saved(new Map(), (map) => map.set(1, 2))).toHaveBeenCalledWith('orders', new Map([[1, 2]])); // finds: mutated-argument
  expect(saved(new Set(), (set) => set.add(1))).toHaveBeenCalledWith('orders', new Set([1])); // finds: mutated-argument
  expect(saved(new Date(0), (date) => date.setTime(5))).toHaveBeenCalledWith('orders', new Date(5)); // finds: mutated-argument
  expect(saved(new Uint8Array(1), (bytes) => bytes.fill(9))).toHaveBeenCalledWith('orders', Uint8Array.of(9)); // finds: mutated-argument
});

test('passes: the same object, at any depth, is a check of identity', () => {
  const customer = {};
  const save = saved({ customer }, () => (customer.name = 'Kim'));
  expect(save).toHaveBeenCalledWith('orders', { customer });
  expect(save).toHaveBeenCalledWith('orders', expect.objectContaining({ customer }));
});

test('passes: the change is beside what is asserted', () => {
  class Order {
    #id = 7;
    get id() { return this.#id; }
  }
  const change = (order) => (order.saved = true);
  expect(saved({ id: 7, tags: new Set([1]) }, change)).toHaveBeenCalledWith('orders', expect.objectContaining({ tags: new Set([1]) }));
  expect(saved(new Order(), change)).toHaveBeenCalledWith('orders', expect.objectContaining({ id: 7 }));
  expect(saved(new Order(), change)).toHaveBeenCalledWith('orders', expect.any(Order));
});

test('passes: what lies past the budget is not judged', () => {
  const rows = Array.from({ length: 5000 }, () => 0);
  expect(saved(rows, () => rows.fill(1))).toHaveBeenCalledWith('orders', rows.map(() => 1));
});

test('passes: no getter or trap runs, and a matcher with effects runs once', () => {
  const seen = [];
  const proxy = new Proxy({}, new Proxy({}, { get: (_, trap) => void seen.push(trap) }));
  const save = saved({ get costly() { return seen.push('getter'); }, proxy, heir: Object.create(proxy) }, (order) => (order.id = 7));
  expect(seen).toEqual([]);
  let matches = 0;
  expect(save).toHaveBeenCalledWith('orders', { asymmetricMatch: (order) => (matches += 1) && order.id === 7 });
  expect(matches).toBe(1);
});

test('passes: a ref is there to be filled in', () => {
  const save = saved({ ref: { current: null } }, ({ ref }) => (ref.current = { rows: [] }));
  expect(save).toHaveBeenCalledWith('orders', { ref: { current: { rows: [] } } });
  expect(save.mock.calls[0][1].ref).toEqual({ current: { rows: [] } });
});

test('fails: an object that only has a key named current', () => {
  const save = saved({ current: 1, last: 9 }, (pages) => (pages.current = 2));
  expect(save.mock.calls[0][1].current).toBe(2); // finds: mutated-argument save
});

describe('with a hook that empties a list', () => {
  const tags = [];
  afterEach(() => void tags.splice(0));

  test('passes: the list was the same at the call and at the assertion', () => {
    tags.push('new');
    const save = saved({ tags }, (order) => (order.id = 1));
    expect(save.mock.calls[0][1]).toMatchObject({ tags });
  });

  test('fails: the list was filled between them', () => {
    const save = saved({ tags }, () => tags.push('late'));
    expect(save.mock.calls[0][1]).toEqual({ tags: ['late'] }); // finds: mutated-argument save
  });
});
