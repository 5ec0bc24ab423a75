import { testRule } from '../../support/rule-tester.js';

const message = (name) => `${name} is a mock of plain data: only constant values are read from it.`;
const withPrice = (cents, use = 'price.cents();') => `
  test('a', () => {
    const price = { cents: ${cents}, currency: vi.fn().mockReturnValue('EUR') };
    ${use} price.currency();
  });`;
const CONSTANT = 'vi.fn(() => 500)';

testRule('mocked-value', {
  valid: {
    'a clock and a source of ids': `test('a', () => { const world = { now: vi.fn(() => 5), nextId: vi.fn(() => 'a') }; world.now() + world.nextId(); });`,
    'one used member': withPrice(CONSTANT, ''),
    'a member that takes arguments': withPrice(CONSTANT, 'price.cents(1);'),
    'a member that is verified': withPrice(CONSTANT, 'price.cents(); expect(price.cents).toHaveBeenCalled();'),
    'a member that resolves': withPrice('vi.fn().mockResolvedValue(500)'),
    'a member that is async': withPrice('vi.fn(async () => 500)'),
    'a member that does work': withPrice('vi.fn(() => Math.abs(500))'),
    'a member with two answers': withPrice(`${CONSTANT}.mockReturnValueOnce(1)`, 'price.cents(); price.cents();'),
    'an object that is a service in another test': `
      const price = { cents: vi.fn(() => 500), currency: vi.fn(() => 'EUR') };
      test('a', () => [price.cents(), price.currency()]);
      test('b', () => price.cents('USD'));`,
    'a global': `
      test('a', () => {
        const screen = { width: vi.fn(() => 1), height: vi.fn(() => 2) };
        screen.width() * screen.height();
      });`,
    'a module': `
      vi.mock('./size.js', () => ({ width: vi.fn(() => 1), height: vi.fn(() => 2) }));
      const size = require('./size.js');
      test('a', () => size.width() * size.height());`,
    'methods that are spied on': `
      test('a', () => {
        const size = { width() {}, height() {} };
        vi.spyOn(size, 'width').mockReturnValue(1)() * vi.spyOn(size, 'height').mockReturnValue(2)();
      });`,
  },
  invalid: {
    'two constant members': {
      code: withPrice(CONSTANT),
      errors: [
        {
          line: 2,
          message: message('price'),
          detail: '{ cents: () => 500, currency: () => "EUR" }',
          remedy: 'Use the real value: build it from that data, with its constructor or as a plain object.',
        },
      ],
    },
    getters: {
      code: `
        test('a', () => {
          const size = { get width() {}, get height() {} };
          vi.spyOn(size, 'width', 'get').mockReturnValue(1);
          vi.spyOn(size, 'height', 'get').mockReturnValue(2);
          size.width * size.height;
        });`,
      errors: [{ line: 3, message: message('size'), detail: '{ width: 1, height: 2 }' }],
    },
    'an object with no name': {
      code: `
        const area = (size) => size.width() * size.height();
        test('a', () => area({ width: vi.fn(() => 1), height: vi.fn(() => 2) }));`,
      errors: [{ line: 2, message: message('This object') }],
    },
  },
});
