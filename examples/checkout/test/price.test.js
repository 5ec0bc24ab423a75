import { price } from '../src/price.js';

const lines = [{ sku: 'TEA', quantity: 2, cents: 500 }];

describe('price', () => {
  test('adds tax', () => {
    const rates = { lookUp: vi.fn().mockReturnValue(0.19) };
    expect(price({ lines, customer: { country: 'DE' } }, rates)).toBe(1190);
  });

  test('adds none for a charity', () => {
    const rates = { lookUp: vi.fn() };
    rates.lookUp.mockReturnValue(0.2);
    expect(price({ lines, customer: { country: 'GB', taxExempt: true } }, rates)).toBe(1000);
  });
});
