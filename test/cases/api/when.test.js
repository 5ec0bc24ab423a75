import { any, argThat, captor, lenient, mock, rest, when } from 'strict-doubles';
import * as clock from './support/clock.js';
import { lines, messageOf } from './support/errors.js';
import { knowsOnlyAda } from './support/stubs.js';

test('the newest matching stubbing wins', () => {
  const rate = vi.fn();
  when(rate).calledWith(any()).thenReturn(0);
  when(rate).calledWith('DE').thenReturn(19);
  expect([rate('DE'), rate('FR')]).toEqual([19, 0]);
});

test('an answer gets the arguments and the receiver, and a promise is native', () => {
  const shop = { tax: 2, price: vi.fn(), load: vi.fn() };
  when(shop.price).calledWith(any()).thenAnswer(function (net) { return net + this.tax; });
  when(shop.load).calledWith().thenResolve(1);
  expect(shop.price(3)).toBe(5);
  expect(shop.load()).toBeInstanceOf(Promise);
});

describe('a native answer is the fallback', () => {
  test('given to fn', () => {
    const rate = vi.fn(() => 0);
    when(rate).calledWith('DE').thenReturn(19);
    expect([rate('DE'), rate('FR')]).toEqual([19, 0]);
  });

  test('given afterwards', () => {
    const rate = vi.fn();
    when(rate).calledWith('DE').thenReturn(19);
    rate.mockReturnValue(0);
    expect([rate('DE'), rate('FR')]).toEqual([19, 0]);
  });

  test('behind a once-answer, which comes first', () => {
    const rate = vi.fn().mockReturnValue(0).mockReturnValueOnce(1);
    when(rate).calledWith('DE').thenReturn(19);
    when(rate).calledWith('IT').thenReturn(22);
    expect([rate('FR'), rate('DE'), rate('IT'), rate('FR')]).toEqual([1, 19, 22, 0]);
  });

  test('and so is the real code of a spy', () => {
    const calendar = new clock.Calendar();
    when(vi.spyOn(calendar, 'holiday')).calledWith(1).thenReturn('stubbed');
    expect([calendar.holiday(1), calendar.holiday(2)]).toEqual(['stubbed', 'real 2']);
  });

  test('on a module too', () => {
    const zone = vi.spyOn(clock, 'zone');
    when(zone).calledWith('Oslo').thenReturn('stubbed');
    expect([clock.zone('Oslo'), clock.zone('Rome')]).toEqual(['stubbed', 'real Rome']);
    zone.mockRestore();
  });

  test('fails: if it serves no call', () => {
    const rate = vi.fn();
    rate.mockReturnValue(0); // finds: unused-stub
    when(rate).calledWith('DE').thenReturn(19);
    expect(rate('DE')).toBe(19);
  });
});

describe('stubbings end with their test', () => {
  const [bare, answered, lasting] = [lenient(vi.fn()), vi.fn(() => 'native'), vi.fn()];
  beforeAll(() => {
    when(lasting).calledWith(any()).thenReturn('block');
  });

  test('first', () => {
    for (const double of [bare, answered, lasting]) when(double).calledWith('a').thenReturn('test');
    expect([bare('a'), answered('a'), lasting('a')]).toEqual(['test', 'test', 'test']);
  });

  test('second', () => {
    expect([bare('a'), answered('a'), lasting('a')]).toEqual([undefined, 'native', 'block']);
    expect(bare.getMockImplementation()).toBeUndefined();
  });
});

test.each([
  ['mockReset', (double) => double.mockReset()],
  ['resetAllMocks', () => vi.resetAllMocks()],
])('%s ends stubbings, and mockClear does not', (_name, reset) => {
  const rate = vi.fn();
  when(rate).calledWith('DE').thenReturn(19);
  rate.mockClear();
  expect(rate('DE')).toBe(19);
  reset(rate);
  expect(rate('DE')).toBeUndefined();
  rate.mockReturnValue(0);
  when(rate).calledWith('IT').thenReturn(22);
  expect([rate('DE'), rate('IT')]).toEqual([0, 22]);
});

test('fails: each answer of a sequence must be used', () => {
  const poll = vi.fn();
  when(poll).calledWith()
    .thenReturn('busy')
    .thenReject(new Error('never made')); // finds: unused-stub poll
  expect(poll()).toBe('busy');
});

test('empty answers need no call', () => {
  const store = mock('store');
  when(store.close).calledWith().thenResolve();
  when(store.find).calledWith('gone').thenReturn(undefined);
  when(store.open).calledWith().thenAnswer(() => {});
  expect(Object.keys(store)).toHaveLength(3);
});

test('fails: a mismatch diffs against the closest stubbing, whose answers it stands in for', () => {
  const find = vi.fn();
  when(find).calledWith({ id: 1, kind: 'user' }).thenReturn(1).thenReturn(2); // finds: argument-mismatch find
  when(find).calledWith('other').thenReturn(3);
  find('other');
  const message = lines(
    'argument-mismatch: find was called with arguments that none of its answers expects.',
    '',
    '  api/when.test.js:113:50',
    '',
    '  - Expected',
    '  + Received',
    '',
    '    (',
    '      {',
    '  -     id: 1,',
    '  +     id: 2,',
    '        kind: "user",',
    '      },',
    '    )',
    '',
    '  Differs at:',
    '    id',
    '',
    'Correct the arguments here or in the code, or add an answer for this call. To keep it: lenient(find).',
    'Docs: node_modules/strict-doubles/docs/rules/argument-mismatch.md',
  );
  expect(messageOf(() => find({ id: 2, kind: 'user' }))).toBe(message);
});

test('fails: a mismatch that is not caught', async () => {
  const find = vi.fn();
  when(find).calledWith('a').thenResolve(1); // finds: argument-mismatch
  await find('b');
});

test('fails: a mismatch although the answer was used', () => {
  const find = vi.fn();
  when(find).calledWith('a').thenReturn(1); // finds: argument-mismatch
  find('a');
  expect(() => find('a', undefined)).toThrow();
});

test('fails: a mismatch against a helper in another file', () => {
  const find = vi.fn();
  knowsOnlyAda(find);
  expect(() => find('bob')).toThrow();
});

test('fails by itself: a mismatch is then only a hint', () => {
  const find = vi.fn();
  when(find).calledWith('a').thenReturn(1);
  expect(() => find('b')).toThrow('not found');
});

test('a lenient double gives undefined', () => {
  const find = lenient(vi.fn());
  when(find).calledWith('a').thenReturn(1);
  expect(find('b')).toBeUndefined();
});

test('fails: explaining a mismatch does not run a check again', () => {
  const find = vi.fn();
  let runs = 0;
  when(find).calledWith(argThat(() => (runs += 1) > 1)).thenReturn(1); // finds: argument-mismatch
  expect(() => find({ id: 1 })).toThrow();
  expect(runs).toBe(1);
});

test('a captor keeps what a stubbing was asked, as it was', () => {
  const [save, row] = [vi.fn(), { id: 1 }];
  const saved = captor();
  when(save).calledWith(any(), 'other').thenReturn(false);
  when(save).calledWith(saved, 'users').thenReturn(true);
  save(row, 'users');
  row.id = 2;
  save(row, 'other');
  expect(saved.values).toStrictEqual([{ id: 1 }]);
});

test('fails: when alone', () => {
  const find = vi.fn();
  when(find); // finds: unfinished find
  find('a');
});

test('wrong uses are named', () => {
  const find = vi.fn();
  expect(messageOf(() => when(find('a')))).toBe(
    'strict-doubles: when() takes a double, such as a member of a mock() or what fn() or spyOn() returns, and was given undefined. Pass the function without calling it: when(f).calledWith(…). For a member of a member, as in db.user.find, make the mock with mockDeep().',
  );
  expect(messageOf(() => when(clock.zone))).toBe(
    'strict-doubles: when() takes a double, such as a member of a mock() or what fn() or spyOn() returns, and was given [Function zone].',
  );
  expect(messageOf(() => when(find).calledWith(rest(any()), 1))).toBe(
    'strict-doubles: rest() matches the trailing arguments, so it must come last.',
  );
  expect(messageOf(() => when(find).calledWith().thenAnswer(5))).toBe(
    'strict-doubles: thenAnswer() takes a function, and was given 5. For a value, use thenReturn().',
  );
  expect(messageOf(() => when(find).calledWith().thenReturn(1, 2))).toBe(
    'strict-doubles: thenReturn() takes one answer, and was given 2. For a sequence, write .thenReturn(a).thenReturn(b).',
  );
  expect(find).toHaveBeenCalledTimes(1);
});
