import { lenient } from 'strict-doubles';
import * as shop from './support/shop.js';

vi.mock('./support/shop.js');
lenient(shop, 'a whole module');

test('passes: a double, nested objects of them and a module', () => {
  const zone = vi.fn().mockReturnValue('UTC');
  expect(lenient(zone)).toBe(zone);
  const services = lenient({ log: { info: vi.fn() }, clocks: [vi.fn(() => 1)] });
  services.log.info(shop.stock(), new shop.Till().open());
});

test('passes: a test, wherever it says so', () => {
  vi.fn().mockReturnValue(1);
  lenient();
});

describe('a block', () => {
  const early = vi.fn().mockReturnValue(1);
  lenient();
  beforeEach(() => void vi.fn().mockReturnValue(1));

  describe('and one inside it', () => {
    test('passes', () => void vi.fn().mockReturnValue(1));
  });
});

test('fails: leniency does not spread', () => {
  vi.fn().mockReturnValue(1); // finds: unused-stub
});

test('passes: a variable that is not set is an error, not a lenient test', () => {
  expect(() => lenient(undefined)).toThrow('lenient() takes a double, an object of doubles or nothing, and was given undefined.');
});
