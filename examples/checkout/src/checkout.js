import { price } from './price.js';

export async function checkout(order, { rates, payments, stock, mailer }) {
  const payment = await payments.charge(order.customer.id, price(order, rates));
  if (!payment.accepted) return 'declined';
  await stock.reserve(order.id);
  await mailer.send(order.customer.email);
  return 'paid';
}
