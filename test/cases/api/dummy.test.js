import { inspect } from 'node:util';
import { dummy, lenient, verify } from 'strict-doubles';
import { lines, messageOf } from './support/errors.js';

test('handing on may await, print and compare', async () => {
  const [user, other] = [dummy('user'), dummy('user')];
  const save = vi.fn();
  save({ user: await user });
  expect(save).toHaveBeenCalledWith({ user });
  verify(save).calledWith({ user });
  expect([user]).toStrictEqual([user]);
  expect(user).not.toEqual(other);
  expect(() => expect({ user }).toEqual({ user: other })).toThrow();
  expect(() => expect(save).toHaveBeenCalledWith(other)).toThrow();
  expect(() => verify(save).calledWith(other)).toThrow();
  expect(inspect(user)).toBe('[Function: user]');
  expect(JSON.stringify([user])).toBe('[null]');
  expect(String(user)).toContain('function');
});

test('fails: the message says what was read', () => {
  const clock = dummy(); // finds: dummy-used clock
  const message = lines(
    'dummy-used: clock is a dummy, and the code used it.',
    '',
    '  api/dummy.test.js:22:17',
    '',
    '  clock.now',
    '',
    'Pass a real value, a mock() or a fake() in its place, or find out why the code needs it.',
    'Docs: node_modules/strict-doubles/docs/rules/dummy-used.md',
  );
  expect(messageOf(() => clock.now)).toBe(message);
});

test('fails: a property that functions have too', () => {
  const user = dummy('user'); // finds: dummy-used
  return user.name;
});

test('fails: a call', () => {
  const callback = dummy('callback'); // finds: dummy-used
  callback(1);
});

test('fails: a write', () => {
  const user = dummy('user'); // finds: dummy-used
  user.id = 1;
});

test('fails: a loop over it', () => {
  const rows = dummy('rows'); // finds: dummy-used
  return [...rows];
});

describe('a shared one', () => {
  const logger = dummy('logger'); // finds: dummy-used

  test('fails: the test that uses it', () => {
    expect(() => logger.info).toThrow();
  });

  test('and no other', () => {
    expect([logger]).toHaveLength(1);
  });
});

test('a lenient one lets the code go on', () => {
  const logger = lenient(dummy('logger'));
  expect(() => logger.child({}).info('x')).not.toThrow();
});
