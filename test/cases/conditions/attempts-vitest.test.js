// only: vitest
let attempts = 0;

test('passes: only the last attempt is judged', { retry: 1 }, () => {
  const ping = vi.fn().mockReturnValue('pong');
  if ((attempts += 1) === 1) throw new Error('flaky');
  expect(ping()).toBe('pong');
});

test('fails: a finding in every attempt', { retry: 1 }, () => {
  vi.fn().mockReturnValue(1); // finds: unused-stub
});

let repeats = 0;
test('fails: a finding in one repeat', { repeats: 2 }, () => {
  const ping = vi.fn().mockReturnValue('pong'); // finds: unused-stub
  if ((repeats += 1) !== 2) ping();
});

test.fails('passes: an expected failure stays one', () => {
  vi.fn().mockReturnValue(1);
  throw new Error('known bug');
});

test('skips itself half-way', ({ skip }) => {
  vi.fn().mockReturnValue(1);
  skip();
});
