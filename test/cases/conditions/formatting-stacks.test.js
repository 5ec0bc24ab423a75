test('fails: a double that is called while a stack is formatted leaves us judging', () => {
  const { prepareStackTrace } = Error;
  const readMap = vi.fn(() => 'formatted');
  Error.prepareStackTrace = () => readMap();
  const { stack } = new Error();
  Error.prepareStackTrace = prepareStackTrace;
  expect(stack).toBe('formatted');
  vi.fn(() => 1); // finds: unused-stub
});
