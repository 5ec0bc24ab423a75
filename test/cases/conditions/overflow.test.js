test('passes: a stack overflow on purpose is no fault of ours', () => {
  const recurse = vi.fn(() => recurse({}));
  expect(recurse).toThrow('call stack size');
});
