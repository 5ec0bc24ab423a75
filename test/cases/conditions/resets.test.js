const price = vi.fn();
const till = { open: () => 'real' };

describe.each(['mockClear', 'mockReset', 'mockRestore'])('%s in a hook', (method) => {
  let notify;
  beforeEach(() => {
    notify = vi.fn(); // finds: unverified-mock
  });
  afterEach(() => notify[method]());

  test('passes: the call stays on the shared line', () => notify());
});

describe('everything is reset in a hook', () => {
  afterEach(() => {
    vi.clearAllMocks();
    vi.resetAllMocks();
    vi.restoreAllMocks();
  });

  test('fails: no unused answer, call or spy is hidden', () => {
    price.mockReturnValueOnce(3); // finds: unused-stub
    vi.spyOn(till, 'open'); // finds: unverified-spy
    const notify = vi.fn(); // finds: unverified-mock
    notify();
  });

  test('passes: and nothing leaks', () => expect(price()).toBeUndefined());
});

test('fails: a reset in the body excuses no answer, even if the same function comes again', () => {
  const three = () => 3;
  price.mockImplementationOnce(three); // finds: unused-stub
  price.mockReset();
  price.mockImplementationOnce(three); // finds: unused-stub
  vi.resetAllMocks();
  price.mockImplementationOnce(three);
  expect(price()).toBe(3);
});

test.each(['mockClear', 'mockReset', 'mockRestore'])('passes: %s in the body takes calls back', (method) => {
  const notify = vi.fn();
  notify();
  notify[method]();
});

test('fails: clearing leaves the queue', () => {
  price.mockReturnValueOnce(1);
  price.mockReturnValueOnce(2); // finds: unused-stub
  price.mockClear();
  expect(price()).toBe(1);
  price.mockReset();
});

describe('a reset in a hook gives a spy no answer', () => {
  let spy;
  afterEach(() => {
    spy.mockReset();
    vi.resetAllMocks();
  });

  test('fails: an unread spy', () => {
    spy = vi.spyOn({ add() {} }, 'add'); // finds: unverified-spy
  });
});

test('fails: a temporary answer counts only if its callback uses it', () => {
  const load = vi.fn();
  load.withImplementation(() => 5, () => expect(load()).toBe(5));
  load.withImplementation(() => 3, () => {}); // finds: unused-stub load
});
