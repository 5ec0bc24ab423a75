const notify = (mailer) => mailer.send('hello');
const shared = vi.fn();

test('fails: a command that nobody verified', () => {
  const mailer = { send: vi.fn(), close: vi.fn() }; // finds: unverified-mock mailer.send
  notify(mailer);
});

test('fails: an empty answer leaves it a mock', () => {
  const mailer = { send: () => 'sent' };
  vi.spyOn(mailer, 'send').mockImplementation(() => {}); // finds: unverified-mock mailer.send
  notify(mailer);
});

test('fails: a constructor is called too', () => {
  const Socket = vi.fn(); // finds: unverified-mock Socket
  new Socket();
});

test('fails: the test owns a longer-lived mock that it gives an empty answer', () => {
  shared.mockResolvedValue(); // finds: unverified-mock shared
  shared();
});

test('passes: each way of looking at the calls', () => {
  const looks = [
    (send) => expect(send).toHaveBeenCalled(),
    (send) => expect(send).not.toHaveBeenCalledWith('other'),
    (send) => expect(send).toHaveReturned(),
    (send) => expect(send.mock.calls).toHaveLength(1),
    (send) => expect(send.mock.lastCall).toEqual(['hello']),
    (send) => expect(send.mock.results).toHaveLength(1),
    (send) => expect(send.mock.contexts ?? send.mock.instances).toHaveLength(1),
    (send) => expect(send.mock.instances).toHaveLength(1),
    (send) => expect(send.mock.invocationCallOrder).toHaveLength(1),
    (send) => expect(() => expect(send).not.toHaveBeenCalled()).toThrow(),
  ];
  const doubles = [vi.fn(), vi.fn(), vi.fn(), vi.fn(), vi.fn(), vi.fn(), vi.fn(), vi.fn(), vi.fn(), vi.fn()];
  doubles.forEach((send, index) => {
    notify({ send });
    looks[index](send);
  });
});

test('passes: the list of calls, taken before the call', () => {
  const send = vi.fn();
  const { calls } = send.mock;
  notify({ send });
  expect(calls).toEqual([['hello']]);
});

test('passes: a placeholder', () => {
  expect([1, 2].map(vi.fn())).toHaveLength(2);
});

test('passes: calls that the body cleared', () => {
  const [first, second] = [vi.fn(), vi.fn()];
  first();
  first.mockClear();
  second();
  vi.clearAllMocks();
});

test('fails: a call after the clear', () => {
  const send = vi.fn(); // finds: unverified-mock
  send.mockClear();
  send();
});

test('fails: a spy that nobody reads, called or not', () => {
  const mailer = { send: () => 'sent', 'log-out': () => true };
  vi.spyOn(mailer, 'send'); // finds: unverified-spy mailer.send
  vi.spyOn(mailer, 'log-out'); // finds: unverified-spy mailer["log-out"]
  notify(mailer);
});

test('passes: the console and the standard streams', () => {
  const { info } = console;
  const spies = [vi.spyOn(console, 'debug'), vi.spyOn(process.stderr, 'write').mockReturnValue(true), vi.spyOn(process.stdout, 'write')];
  console.info = vi.fn();
  console.info('quiet');
  console.info = info;
  spies.forEach((spy) => spy.mockRestore());
});

describe('a spy that is left in place', () => {
  const door = { open: () => true };

  test('passes: verifies it', () => {
    expect(vi.spyOn(door, 'open')).not.toHaveBeenCalled();
  });

  test('fails: spies again and does not', () => {
    vi.spyOn(door, 'open'); // finds: unverified-spy
  });
});
