import os from 'node:os';
import { basename } from 'node:path';
import { configure, lenient, mock, when } from 'strict-doubles';
import { Cart } from './support/cart.js';

vi.mock('node:path', () => ({ basename: vi.fn(() => 'name') })); // warns: foreign-mock node:path
configure({ rules: { 'mocked-value': 'warn', 'partial-mock': 'warn', 'foreign-mock': 'warn', 'field-by-field': 'warn' } });

describe('mocked-value', () => {
  test('passes: data, doubled', () => {
    const money = { cents: vi.fn().mockReturnValue(500), currency: vi.fn(() => 'EUR') }; // warns: mocked-value money
    const address = mock('address'); // warns: mocked-value address
    when(address.city).calledWith().thenReturn('Bern');
    when(address.zip).calledWith().thenReturn('3000');
    expect([money.cents(), money.currency(), address.city(), address.zip()]).toEqual([500, 'EUR', 'Bern', '3000']);
  });

  test('passes: services', async () => {
    const clock = { now: vi.fn().mockReturnValue(1) };
    const rates = { base: vi.fn().mockReturnValue('EUR'), of: vi.fn().mockReturnValue(2) };
    const store = { all: vi.fn().mockResolvedValue([]), size: vi.fn(async () => 0) };
    expect([clock.now(), rates.base(), rates.of('USD'), await store.all(), await store.size()]).toEqual([1, 'EUR', 2, [], 0]);
  });
});

describe('partial-mock', () => {
  test('passes: half an object, spied on or assigned', () => {
    const [first, second] = [new Cart(), new Cart()];
    vi.spyOn(first, 'net').mockReturnValue(5); // warns: partial-mock first.net
    second.net = vi.fn(() => 6); // warns: partial-mock second.net
    expect([first.gross(), second.gross()]).toEqual([10, 12]);
  });

  test('passes: stubbed with when', () => {
    const cart = new Cart();
    vi.spyOn(cart, 'net');
    when(cart.net).calledWith().thenReturn(5); // warns: partial-mock cart.net
    expect(cart.gross()).toBe(10);
  });

  test('passes: a callback in a field, a plain spy, and a call from outside', () => {
    const cart = new Cart();
    cart.onChange = vi.fn(() => true);
    const net = vi.spyOn(cart, 'net');
    expect(cart.gross()).toBe(20);
    expect(net).toHaveBeenCalled();
    net.mockReturnValue(1);
    expect(cart.net()).toBe(1);
  });
});

describe('foreign-mock', () => {
  afterEach(() => [os.hostname, os.arch].forEach((spy) => spy.mockRestore?.()));

  test('passes: built-ins', () => {
    vi.spyOn(os, 'hostname').mockReturnValue('box'); // warns: foreign-mock os.hostname
    expect([os.hostname(), basename('/a')]).toEqual(['box', 'name']);
  });

  test('passes: a failure, a plain spy, and code of our own', () => {
    vi.spyOn(os, 'hostname').mockImplementation(() => { throw new Error('no network'); });
    vi.spyOn(Cart.prototype, 'gross').mockReturnValueOnce(1);
    const arch = vi.spyOn(os, 'arch');
    expect(os.hostname).toThrow('no network');
    expect([os.arch(), new Cart().gross()]).toEqual([process.arch, 1]);
    expect(arch).toHaveBeenCalled();
  });
});

describe('field-by-field', () => {
  const order = { id: 1, note: null, lines: [{ sku: 'A' }, { sku: 'B' }] };

  test('passes: one finding for the run', () => {
    expect(order.id).toBe(1); // warns: field-by-field
    expect(order.note).toBeNull();
    expect(order.lines[0].sku).toEqual('A');
    expect(order.lines[1].sku).toBe('B');
  });

  test('passes: broken up, or no literal', () => {
    expect(order.id).toBe(1);
    expect(order.note).toBe(null);
    order.seen = true;
    expect(order.id).toBe(1);
    expect(order.seen).toBe(true);
    expect(order.lines[1].sku).toBe('B');
  });

  test('passes: lenient', () => {
    lenient();
    expect(order.id).toBe(1);
    expect(order.note).toBe(null);
    expect(order.lines[0].sku).toBe('A');
  });
});
