// file fails
const zone = vi.fn().mockReturnValue('UTC'); // finds: unused-stub zone
const clock = (time) => ({
  now: vi.fn().mockReturnValue(time),
  uptime: vi.fn().mockReturnValue(0), // finds: unused-stub clock().uptime
});
const check = (title, body) => test(title, body);
const checkBoth = (title, body) => [true, false].forEach((flag) => test(`${title} (${flag})`, () => body(flag)));

describe('hooks', () => {
  let shop;
  beforeEach(() => {
    shop = {
      stock: vi.fn().mockReturnValue(5),
      owner: vi.fn().mockReturnValue('Kim'), // finds: unused-stub shop.owner
      audit: vi.fn(), // finds: unverified-mock shop.audit
      ship: vi.fn(),
      close: vi.fn(),
    };
  });
  afterEach(() => shop.close());

  test.todo('a plan does not stop the verdict');

  test('passes: uses and verifies', () => {
    shop.ship(shop.stock(), clock(1).now());
    expect(shop.ship).toHaveBeenCalledWith(5, 1);
  });

  test('passes: does neither', () => {
    shop.ship();
    shop.audit(clock(2));
  });
});

describe('tables and loops', () => {
  test.each([false, true])('passes: a row (%s)', (member) => {
    const discount = vi.fn().mockReturnValue(10);
    const coupon = vi.fn().mockReturnValue(5); // finds: unused-stub coupon
    if (member) discount();
  });

  for (const member of [false, true]) {
    test(`passes: a turn (${member})`, () => {
      const discount = vi.fn().mockReturnValue(10);
      if (member) discount();
    });
  }

  describe.each([false, true])('a block (%s)', (member) => {
    test('passes: in it', () => {
      const discount = vi.fn().mockReturnValue(10);
      if (member) discount();
    });
  });

  checkBoth('passes: a function that makes two tests', (member) => {
    const discount = vi.fn().mockReturnValue(10);
    if (member) discount();
  });
});

check('fails: a function that makes one test', () => {
  vi.fn().mockReturnValue(10); // finds: unused-stub
});

describe('a mock that is a stub elsewhere', () => {
  const find = vi.fn();

  test('passes: has no answer yet', () => expect(find()).toBeUndefined());
  test('passes: has one', () => expect(find.mockReturnValueOnce(1)()).toBe(1));
});

describe('verified after all tests', () => {
  const close = vi.fn();
  afterAll(() => expect(close).toHaveBeenCalled());

  test('passes: calls it', () => close());
});
