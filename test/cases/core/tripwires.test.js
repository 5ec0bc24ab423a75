const FORBIDDEN = new Error('the cache must not be used');

test('passes: answers that only fail the test', () => {
  const cache = { read: vi.fn(), write: vi.fn(), drop: vi.fn() };
  cache.read.mockRejectedValueOnce(FORBIDDEN);
  cache.write.mockImplementation(async () => await Promise.reject(FORBIDDEN));
  cache.drop.mockImplementation(() => expect.fail());
});

test('fails: an ordinary error that nothing asks for', () => {
  const write = vi.fn();
  write.mockRejectedValue(new Error('locked')); // finds: unused-stub
});
