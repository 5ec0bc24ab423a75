// only: jest30
test('passes: bound answers and a fallback', () => {
  const find = vi.fn().mockReturnValue('other');
  find.whenCalledWith('a').mockReturnValueOnce(1).mockReturnValue(2);
  expect([find('a'), find('a'), find('b')]).toEqual([1, 2, 'other']);
});

test('fails: one answer and the fallback are unused', () => {
  const find = vi.fn().mockReturnValue('other'); // finds: unused-stub
  find.whenCalledWith('a').mockReturnValue(1);
  find.whenCalledWith('b').mockReturnValue(2); // finds: unused-stub find
  expect(find('a')).toBe(1);
});

test('fails: the closest answer takes the mismatch', () => {
  const find = vi.fn();
  find.whenCalledWith({ id: 1, kind: 'user' }).mockReturnValue(1); // finds: argument-mismatch find
  find.whenCalledWith('far off').mockReturnValue(2); // finds: unused-stub
  expect(find({ id: 2, kind: 'user' })).toBeUndefined();
});

test('passes: an unmatched call when every answer was used', () => {
  const find = vi.fn();
  find.whenCalledWith('a').mockReturnValue(1);
  expect([find('a'), find('b')]).toEqual([1, undefined]);
});

test("fails: a spy's real code is a fallback, so it is no mismatch", () => {
  const users = { find: () => 'real' };
  vi.spyOn(users, 'find').whenCalledWith('a').mockReturnValue(1); // finds: unused-stub users.find
  expect(users.find('b')).toBe('real');
});
