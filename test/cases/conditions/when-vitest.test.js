// only: vitest5
test('passes: bound answers and a fallback', () => {
  const find = vi.fn().mockReturnValue('other');
  vi.when(find).calledWith('a').thenReturn(2).thenReturnOnce(1);
  expect([find('a'), find('a'), find('b')]).toEqual([1, 2, 'other']);
});

test('fails: one answer and the fallback are unused', () => {
  const find = vi.fn().mockReturnValue('other'); // finds: unused-stub
  vi.when(find)
    .calledWith('a').thenReturn(1)
    .calledWith('b').thenResolve(2); // finds: unused-stub find
  expect(find('a')).toBe(1);
});

test('fails: the closest answer takes the mismatch', () => {
  const find = vi.fn();
  vi.when(find).calledWith({ id: 1, kind: 'user' }).thenReturn(1); // finds: argument-mismatch find
  vi.when(find).calledWith('far off').thenReturn(2); // finds: unused-stub
  expect(find({ id: 2, kind: 'user' })).toBeUndefined();
});

test('passes: an unmatched call when every answer was used', () => {
  const find = vi.fn();
  vi.when(find).calledWith('a').thenReturn(1);
  expect([find('a'), find('b')]).toEqual([1, undefined]);
});

test('passes: the test asserts that an answer is left over', () => {
  const find = vi.fn();
  const chain = vi.when(find).calledWith('a').thenReturn(1).calledWith('b').thenReturn(2);
  expect(find('a')).toBe(1);
  expect(chain).not.toHaveBeenExhausted();
});
