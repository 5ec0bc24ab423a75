// The setup tries its hooks on a scratch double, which must take no number from the runner's count of calls.
test('passes: the first call of a file is number 1', () => {
  const ring = vi.fn();
  ring();
  expect(ring.mock.invocationCallOrder).toEqual([1]);
});

test('passes: and the next test goes on from there', () => {
  const ring = vi.fn();
  ring();
  expect(ring.mock.invocationCallOrder).toEqual([2]);
});
