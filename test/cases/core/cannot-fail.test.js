test('passes: a spy whose calls were erased', () => {
  const guard = { check() {} };
  const check = vi.spyOn(guard, 'check');
  guard.check();
  check.mockRestore();
  expect(check).not.toHaveBeenCalled(); // warns: vacuous-verification check
});

test('passes: an assertion that the code swallows', async () => {
  const charge = vi.fn(async (amount) => expect(amount).toBe(10)); // warns: swallowed-failure charge
  await charge(99).catch(() => {});
});
