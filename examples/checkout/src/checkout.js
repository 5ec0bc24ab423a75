import { price } from './price.js';

export async function checkout(order, { rates, payments, invoices, mailer }) {
  const total = price(order, rates);
  const payment = await payments.charge(order.customer.id, total);
  if (!payment.accepted) return 'declined';
  await invoices.save({ customer: order.customer.id, lines: order.lines, total, status: 'open' });
  await mailer.send({ to: order.customer.email, subject: 'Your receipt' });
  return 'paid';
}
