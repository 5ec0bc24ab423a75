import { after, argThat, atLeast, inOrder, never, timeout, times, verify } from 'strict-doubles';
import { lines, messageOf } from './support/errors.js';

const HOUR = 3_600_000;
const rejection = (promise) => promise.then(() => 'It passed.', (error) => error.message);

afterEach(() => {
  vi.useRealTimers();
});

test('timeout ends with the call, and checks each call once', async () => {
  expect.assertions(2);
  const publish = vi.fn();
  let runs = 0;
  publish('early');
  setTimeout(() => publish('late'), 15);
  await verify(publish, timeout(HOUR)).calledWith(argThat((word) => (runs += 1) && word === 'late'));
  expect(runs).toBe(2);
});

test('timeout fails when the time is up', async () => {
  const publish = vi.fn();
  expect(await rejection(verify(publish, timeout(10)).called())).toBe('publish was never called, but 1 call was expected within 10 ms.');
});

test('one call too many fails at once', async () => {
  const publish = vi.fn();
  setTimeout(() => publish(), 5);
  await expect(verify(publish, after(HOUR, never())).called()).rejects.toThrow('publish was called once, but no call was expected');
  publish();
  await expect(verify(publish, timeout(HOUR)).called()).rejects.toThrow('publish was called 2 times, but 1 call was expected');
});

test('timeout with never does not pass at once', async () => {
  const publish = vi.fn();
  setTimeout(() => publish(), 5);
  await expect(verify(publish, timeout(HOUR, never())).called()).rejects.toThrow('no call was expected');
});

test('it works in an order', async () => {
  const [open, close] = [vi.fn(), vi.fn()];
  open();
  setTimeout(() => close(), 5);
  const order = inOrder();
  order.verify(open).called();
  await order.verify(close, timeout(HOUR)).called();
});

describe('under fake timers', () => {
  beforeEach(() => {
    vi.useFakeTimers();
  });

  test('waiting moves the clock', async () => {
    const publish = vi.fn();
    setTimeout(() => publish('late'), HOUR / 10);
    await verify(publish, timeout(HOUR)).calledWith('late');
  });

  test('the test may move it instead', async () => {
    const tick = vi.fn();
    setInterval(() => tick(), 10);
    const verified = verify(tick, timeout(HOUR, atLeast(3))).called();
    vi.advanceTimersByTime(30);
    await verified;
    verify(tick, times(3)).called();
  });

  test('after moves it by just that time', async () => {
    const [tick, start] = [vi.fn(), Date.now()];
    setInterval(() => tick(), 10);
    await verify(tick, after(35, times(3))).called();
    expect(Date.now() - start).toBe(35);
  });

  test('after sees a call that comes late', async () => {
    const tick = vi.fn();
    tick();
    setTimeout(() => tick(), 15);
    expect(await rejection(verify(tick, after(20)).called())).toBe(
      lines('tick was called 2 times, but 1 call was expected within 20 ms.', '', 'Call 1: tick()', 'Call 2: tick()'),
    );
  });

  test('a call that never comes is a failure, and no hang', async () => {
    await expect(verify(vi.fn(), timeout(20)).called()).rejects.toThrow('never called');
  });
});

test('fails: not awaited', () => {
  const publish = vi.fn();
  verify(publish, timeout(HOUR)).called(); // finds: unfinished publish
});

test('fails: not awaited, although the call is there', () => {
  const publish = vi.fn();
  publish();
  verify(publish, timeout(HOUR)).called(); // finds: unfinished
});

test('returned from the test', () => {
  const publish = vi.fn();
  setTimeout(() => publish(), 5);
  return verify(publish, timeout(HOUR)).called();
});

test('wrong uses are named', () => {
  expect(messageOf(() => timeout('1s'))).toBe('strict-doubles: timeout() takes a time in milliseconds, and was given "1s".');
  expect(messageOf(() => after(5, 2))).toBe('strict-doubles: after() takes a count such as times(2) after the time, and was given 2.');
});
