// only: jest
jest.retryTimes(1);
const ping = vi.fn();
let attempts = 0;

test('passes: only the last attempt is judged, and it may take what the first left', () => {
  ping.mockReturnValueOnce('pong');
  if ((attempts += 1) === 1) throw new Error('flaky');
  expect(ping()).toBe('pong');
  ping.mockReset();
});

test('fails: a finding in every attempt', () => {
  vi.fn().mockReturnValue(1); // finds: unused-stub
});

test.failing('passes: an expected failure stays one', () => {
  vi.fn().mockReturnValue(1);
  throw new Error('known bug');
});

test('passes: the body lasts until done', (done) => {
  const find = vi.fn().mockReturnValue(1);
  setTimeout(() => done(find() === 1 ? undefined : new Error('wrong')), 1);
});

test('fails: a call before done is the test\'s', (done) => {
  const send = vi.fn(); // finds: unverified-mock
  setTimeout(() => done(void send()), 1);
});
