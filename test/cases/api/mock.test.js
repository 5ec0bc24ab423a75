import { inspect } from 'node:util';
import { any, lenient, mock, never, verify, verifyNoInteractions, verifyNoMoreInteractions, when } from 'strict-doubles';
import { messageOf } from './support/errors.js';

test('a member is one native double', () => {
  const users = mock('users');
  expect(users.save).toBe(users.save);
  expect(vi.isMockFunction(users.save)).toBe(true);
  expect(users.save.getMockName()).toBe('users.save');
  users.count.mockReturnValue(3);
  users.save(users.count());
  expect(users.save).toHaveBeenCalledWith(3);
  expect(Object.keys(users)).toEqual(['save', 'count']);
});

test('it is safe to await, print and compare', async () => {
  const [users, other] = [mock('users'), mock('users')];
  expect(await users).toBe(users);
  expect(inspect(users)).toBe('[Function: users]');
  expect(JSON.stringify({ users, id: 1 })).toBe('{"id":1}');
  expect(`${users}`).toEqual(any(String));
  expect({ users }).toEqual({ users });
  expect({ users }).toStrictEqual({ users: any(Object) });
  expect({ users }).not.toEqual({ users: other });
  expect(() => expect([users]).toEqual([other])).toThrow();
  expect(Object.keys(users)).toEqual([]);
});

test('it stands for a function', () => {
  const [rate, notify] = [mock('rate'), mock()];
  when(rate).calledWith('DE').thenReturn(19);
  notify(rate('DE'));
  expect(notify).toHaveBeenCalledWith(19);
  expect(notify.mock.calls).toEqual([[19]]);
});

test('it stands for a class', () => {
  const Client = mock('Client');
  const client = { id: 1 };
  when(Client).calledWith('url').thenReturn(client);
  expect(new Client('url')).toBe(client);
});

test('call, apply and bind reach a function', () => {
  const listener = mock('listener');
  listener.call(null, 1);
  listener.apply(null, [2]);
  listener.bind(null, 3)();
  for (const number of [1, 2, 3]) verify(listener).calledWith(number);
  verifyNoMoreInteractions(listener);
});

test('call, apply and bind are members of an object', () => {
  const rpc = mock('rpc');
  when(rpc.call).calledWith('ping').thenReturn('pong');
  rpc.apply(rpc.call('ping'), 2);
  rpc.bind(80);
  verify(rpc.apply).calledWith('pong', 2);
  verify(rpc.bind).calledWith(80);
  verifyNoMoreInteractions(rpc);
});

test('data is assigned', () => {
  const queue = Object.assign(mock('queue'), { name: 'jobs', length: 2, limit: 5 });
  expect([queue.name, queue.length, queue.limit]).toEqual(['jobs', 2, 5]);
});

test('fails: an unverified member has the name that was given', () => {
  const double = mock('mailer'); // finds: unverified-mock mailer.send
  double.send('hello');
});

test('fails: or else the name of its variable', () => {
  const mailer = mock(); // finds: unverified-mock mailer.send
  mailer.send('hello');
  verify(mailer.close, never()).called();
});

test('fails: an unverified function', () => {
  const notify = mock(); // finds: unverified-mock notify
  notify('hello');
});

test('lenient covers members that were read before and after', () => {
  const logger = mock('logger');
  logger.info('before');
  expect(lenient({ logger }).logger.warn('after')).toBeUndefined();
});

test('one written as an argument is a placeholder', () => {
  const greet = (logger) => logger.info('hello') ?? 'hello';
  expect(greet(mock())).toBe('hello');
});

describe('one that several tests share', () => {
  const audit = mock('audit');

  test('is not the fault of the test that first reads a member', () => {
    expect(audit.record('first')).toBeUndefined();
  });

  test('since another verifies it', () => {
    audit.record('second');
    verify(audit.record).called();
  });
});

test('a class is no name', () => {
  expect(messageOf(() => mock(class Users {}))).toBe(
    'strict-doubles: mock() takes a plain object of members, a name, both or nothing, and was given [Function Users]. The type goes in angle brackets: mock<T>().',
  );
});

test('members are given at the start', async () => {
  const members = Object.freeze({
    name: 'jobs',
    close: undefined,
    get size() {
      return this.count();
    },
    async *[Symbol.asyncIterator]() {
      yield 'job';
    },
  });
  const queue = mock(members, 'queue');
  when(queue.count).calledWith().thenReturn(2);
  const jobs = [];
  for await (const job of queue) jobs.push(job);
  queue.name += '!';
  expect([queue.name, queue.close, queue.size, jobs]).toEqual(['jobs!', undefined, 2, ['job']]);
});

test.each([
  ['given', (send) => mock({ send })],
  ['assigned', (send) => Object.assign(mock(), { send })],
  ['within an assigned object', (send) => Object.assign(mock(), { mail: { send } })],
  ['in place of another', (send) => Object.assign(mock({ send: 1 }), { send })],
])('a double that is %s is part of its interactions', (_name, make) => {
  const send = vi.fn();
  const client = make(send);
  verifyNoInteractions(client);
  send('hello');
  expect(messageOf(() => verifyNoInteractions(client))).toContain('send had 1 call, but no call was expected.');
  expect(messageOf(() => verifyNoMoreInteractions(client))).toContain('send had 1 call that nothing verified.');
});

test('a plain function that was read may have been called', () => {
  const clock = mock({ now: () => 5 }, 'clock');
  verifyNoInteractions(clock);
  expect(clock.now()).toBe(5);
  expect(messageOf(() => verifyNoInteractions(clock))).toContain('cannot see the calls of clock.now');
  verifyNoMoreInteractions(clock);
});

test('a member of a member needs mockDeep', () => {
  expect(messageOf(() => when(mock().user.find))).toContain('make the mock with mockDeep()');
});

test('fails: an answer given through spyOn is judged like any other', () => {
  const prices = mock('prices');
  vi.spyOn(prices, 'net').mockReturnValue(1);
  vi.spyOn(prices, 'gross').mockReturnValue(2); // finds: unused-stub prices.gross
  expect(prices.net()).toBe(1);
});
