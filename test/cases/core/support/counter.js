export async function greet(names) {
  const name = await names.find(1);
  return `Hello, ${name ?? 'stranger'}`;
}

export async function sell(till, out) {
  out.info('selling');
  if (!till.isOpen()) await till.ring(5);
}
