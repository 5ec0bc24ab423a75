test('passes: a used answer of each kind', async () => {
  const double = vi.fn(() => 'first');
  expect(double()).toBe('first');
  double.mockReturnValueOnce(1).mockResolvedValueOnce(2).mockRejectedValueOnce(new Error('3')).mockImplementationOnce(() => 4);
  double.mockReturnThis();
  expect([double(), await double(), await double().catch((error) => error.message), double()]).toEqual([1, 2, '3', 4]);
  expect(double.call(globalThis)).toBe(globalThis);
});

test('fails: an unused answer of each kind', () => {
  const rates = { lookUp: vi.fn() };
  rates.lookUp.mockReturnValue(0.2); // finds: unused-stub rates.lookUp
  const parse = vi.fn(() => 1); // finds: unused-stub parse
  const load = vi
    .fn()
    .mockResolvedValueOnce(1) // finds: unused-stub load
    .mockRejectedValueOnce(new Error('offline')) // finds: unused-stub load
    .mockImplementationOnce(() => 2) // finds: unused-stub load
    .mockReturnThis(); // finds: unused-stub load
  vi.spyOn(Math, 'cbrt').mockReturnValue(2).mockRestore(); // finds: unused-stub Math.cbrt
});

test('fails: overwritten, or beaten by the queue', () => {
  const stock = vi.fn();
  stock.mockReturnValue(1); // finds: unused-stub
  stock.mockReturnValue(2); // finds: unused-stub
  stock.mockReturnValueOnce(3);
  expect(stock()).toBe(3);
});

test('fails: one function queued twice is two answers', () => {
  const one = () => 1;
  const next = vi.fn();
  next.mockImplementationOnce(one);
  next.mockImplementationOnce(one); // finds: unused-stub
  expect(next()).toBe(1);
});

test('fails: a loop queues more than is used', () => {
  const next = vi.fn();
  for (const page of [1, 2, 3]) next.mockReturnValueOnce(page); // finds: unused-stub
  expect(next()).toBe(1);
});

test('passes: a line that makes several stubs is needed if one is used', () => {
  const servers = [1, 2].map((id) => ({ ping: vi.fn().mockReturnValue(id) }));
  expect(servers[0].ping()).toBe(1);
});

test('passes: empty answers and an explicit undefined', async () => {
  function nothing() {
    // Nothing to do.
  }
  const doubles = [vi.fn(() => {}), vi.fn(async () => {}), vi.fn(nothing), vi.fn().mockReturnValue(), vi.fn().mockResolvedValue()];
  const [find, save] = [vi.fn().mockReturnValue(undefined), vi.fn(() => undefined)];
  expect([find(), save(), doubles.length]).toEqual([undefined, undefined, 5]);
});

test('passes: each way of asserting that a stub was never called', () => {
  const first = vi.fn().mockReturnValue(1);
  const second = vi.fn().mockReturnValueOnce(1);
  const third = vi.fn(() => 1);
  expect(first).not.toHaveBeenCalled();
  expect(second).toHaveBeenCalledTimes(0);
  expect(third.mock.calls).toHaveLength(0);
});

test('fails: not called yet is not never called', () => {
  const next = vi.fn().mockReturnValueOnce(1);
  next.mockReturnValueOnce(2); // finds: unused-stub
  expect(next).not.toHaveBeenCalled();
  expect(next()).toBe(1);
});

test('passes: a tripwire is there not to be called', () => {
  const network = vi.fn(() => {
    throw new Error('the network should not be called');
  });
  expect(network).toBeDefined();
});

test('passes: an implementation that the test takes and calls itself', () => {
  const price = vi.fn(() => 10);
  const net = price.getMockImplementation();
  price.mockImplementation(() => net() * 2);
  expect(price()).toBe(20);
});

test('passes: an accessor spy', () => {
  const screen = { get width() { return 1; } };
  vi.spyOn(screen, 'width', 'get').mockReturnValue(80);
  expect(screen.width).toBe(80);
});

test('passes: spying twice is one double', () => {
  const clock = { now: () => 0 };
  vi.spyOn(clock, 'now').mockReturnValueOnce(1);
  vi.spyOn(clock, 'now').mockReturnValueOnce(2);
  // Vitest 2 serves the later answer first.
  expect([clock.now(), clock.now()].sort()).toEqual([1, 2]);
});

test('fails by itself: no finding piles on', () => {
  vi.fn().mockReturnValue(1);
  throw new Error('broken');
});

test('fails by itself: for too few assertions, which the runner adds last', () => {
  expect.assertions(1);
  vi.fn().mockReturnValue(1);
});
