export function price(order, rates) {
  const net = order.lines.reduce((sum, line) => sum + line.quantity * line.cents, 0);
  return order.customer.taxExempt ? net : Math.round(net * (1 + rates.lookUp(order.customer.country)));
}
