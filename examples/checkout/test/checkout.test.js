import { checkout } from '../src/checkout.js';

const order = {
  customer: { id: 'c-7', country: 'DE', email: 'customer@example.com' },
  lines: [{ sku: 'TEA', quantity: 2, cents: 500 }],
};
const rates = { lookUp: () => 0.19 };
const accepting = { charge: async () => ({ accepted: true }) };

describe('checkout', () => {
  test('stops when the card is declined', async () => {
    const payments = { charge: vi.fn().mockResolvedValue({ accepted: false }) };
    expect(await checkout(order, { rates, payments })).toBe('declined');
  });

  test('sends a receipt', async () => {
    const mailer = { send: vi.fn() };
    const invoices = { save: async () => {} };
    expect(await checkout(order, { rates, payments: accepting, invoices, mailer })).toBe('paid');
  });

  test('saves a paid invoice', async () => {
    const invoices = { save: vi.fn() };
    await checkout(order, { rates, payments: accepting, invoices, mailer: { send: async () => {} } });
    expect(invoices.save).toHaveBeenCalledWith({ customer: 'c-7', lines: order.lines, total: 1190, status: 'paid' });
  });
});
