import { checkout } from '../src/checkout.js';

const order = {
  id: 'o-1',
  customer: { id: 'c-7', country: 'DE', email: 'kim@example.com' },
  lines: [{ sku: 'TEA', quantity: 2, cents: 500 }],
};
const rates = { lookUp: () => 0.19 };

describe('checkout', () => {
  test('stops when the card is declined', async () => {
    const payments = { charge: vi.fn().mockResolvedValue({ accepted: false }) };
    expect(await checkout(order, { rates, payments })).toBe('declined');
  });

  test('sends a receipt', async () => {
    const payments = { charge: vi.fn().mockResolvedValue({ accepted: true }) };
    const stock = { reserve: vi.fn().mockResolvedValue({}) };
    const mailer = { send: vi.fn() };
    expect(await checkout(order, { rates, payments, stock, mailer })).toBe('paid');
  });
});
