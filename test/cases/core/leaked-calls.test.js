// only: jest vitest2 vitest3 vitest4
const notify = vi.fn();

test('passes: the first test makes the call', () => {
  notify('saved');
  expect(notify).toHaveBeenCalledWith('saved');
});

test('passes: the second only finds it', () => {
  expect(notify).toHaveBeenCalledWith('saved'); // warns: leaked-call notify
});
