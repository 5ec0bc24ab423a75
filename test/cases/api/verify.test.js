import { any, assertArg, atLeast, atMost, captor, mock, never, only, rest, same, times, verify, verifyNoInteractions, verifyNoMoreInteractions, when } from 'strict-doubles';
import { lines, messageOf } from './support/errors.js';

function calledWith(...calls) {
  const send = vi.fn();
  for (const args of calls) send(...args);
  return send;
}

test.each([
  [undefined, [1]],
  [times(2), [2]],
  [never(), [0]],
  [atLeast(2), [2, 3]],
  [atMost(2), [0, 1, 2]],
])('the count %j accepts %j calls', (count, accepted) => {
  const passes = (calls) => {
    try {
      verify(calledWith(['other'], ...Array(calls).fill(['a'])), count).calledWith('a');
      return true;
    } catch {
      return false;
    }
  };
  expect([0, 1, 2, 3].filter(passes)).toEqual(accepted);
});

test('a wrong count lists the calls', () => {
  const send = calledWith(['a'], ['a']);
  const calls = ['', 'Call 1: send("a")', 'Call 2: send("a")'];
  expect(messageOf(() => verify(send, atLeast(3)).called())).toBe(
    lines('send was called 2 times, but at least 3 calls were expected.', ...calls),
  );
  expect(messageOf(() => verify(send, atMost(1)).calledWith('a'))).toBe(
    lines('send was called 2 times with these arguments, but at most 1 call was expected.', '', 'Expected: send("a")', ...calls),
  );
  expect(messageOf(() => verify(send, never()).calledWith(any(String)))).toBe(
    lines('send was called 2 times with these arguments, but no call was expected.', '', 'Ruled out: send(any(String))', ...calls),
  );
  const close = vi.fn();
  expect(messageOf(() => verify(close).calledWith(1))).toBe(
    lines('close was never called, but 1 call was expected.', '', 'Expected: close(1)'),
  );
});

test('only allows no other call', () => {
  verify(calledWith(['a']), only()).calledWith('a');
  const send = calledWith(['a'], ['b']);
  expect(messageOf(() => verify(send, only()).calledWith('a'))).toBe(
    lines('send was called 2 times, but the expected call was to be the only one.', '', 'Expected: send("a")', '', 'Call 1: send("a")', 'Call 2: send("b")'),
  );
});

test('wrong arguments are diffed against the closest call', () => {
  const send = calledWith(['ping'], ['sum', 1, '2']);
  expect(messageOf(() => verify(send).calledWith('sum', rest(any(Number))))).toBe(
    lines(
      'send was called 2 times, never with the expected arguments. Call 2 is the closest.',
      '',
      '- Expected',
      '+ Received',
      '',
      '  (',
      '    "sum",',
      '    1,',
      '-   rest(any(Number)),',
      '+   "2",',
      '  )',
      '',
      'Differs at:',
      '  argument 3',
      '',
      'Call 1: send("ping")',
      'Call 2: shown above',
    ),
  );
});

test('the stack starts at the line of the test', () => {
  expect.assertions(2);
  try {
    verify(vi.fn()).called();
  } catch ({ stack }) {
    expect(stack.split('\n').find((line) => /^\s+at /.test(line))).toContain('verify.test.js');
  }
});

describe('arguments count as they were', () => {
  test('in a large buffer', () => {
    const [write, buffer] = [vi.fn(), Buffer.alloc(65_536, 1)];
    write(buffer);
    write(buffer.fill(2));
    buffer.fill(3);
    verify(write).calledWith(Buffer.alloc(65_536, 1));
    verify(write).calledWith(Buffer.alloc(65_536, 2));
  });

  test('and not as they are now', () => {
    const [save, order] = [vi.fn(), { lines: [], get total() { return 0; } }];
    save(order);
    order.lines.push('late');
    verify(save, never()).calledWith({ lines: ['late'], total: 0 });
    verify(save).calledWith({ lines: [], total: 0 });
  });

  test('but the very same object is a check of identity', () => {
    const [save, order] = [vi.fn(), { state: 'new' }];
    save({ order });
    order.state = 'paid';
    verify(save).calledWith({ order });
    verify(save).calledWith({ order: same(order) });
  });
});

describe("the equality is the runner's", () => {
  class Money {
    constructor(cents, note) {
      Object.assign(this, { cents, note });
    }
  }

  test('with its matchers and testers', () => {
    expect.addEqualityTesters([(one, other) => (one instanceof Money && other instanceof Money ? one.cents === other.cents : undefined)]);
    const [charge, fee] = [vi.fn(), vi.fn()];
    when(fee).calledWith(new Money(5, 'stubbed')).thenReturn(1);
    charge(new Money(5, 'called'), fee(new Money(5, 'called')), new Set([1]));
    verify(charge).calledWith(new Money(5, 'verified'), expect.any(Number), new Set([1]));
    verify(charge, never()).calledWith(any(), any(), new Set([2]));
    expect(messageOf(() => verify(charge).calledWith(new Money(5, 'verified'), 2, any()))).toMatch(/Differs at:\n {2}argument 2\n\n/);
  });

  test('but two different URLs are never equal', () => {
    const get = calledWith([{ url: new URL('https://example.com/a') }]);
    verify(get).calledWith({ url: new URL('https://example.com/a') });
    verify(get, never()).calledWith({ url: new URL('https://example.com/b') });
    verify(get, never()).calledWith(expect.objectContaining({ url: new URL('https://example.com/b') }));
  });
});

test('each verification is one assertion', () => {
  expect.assertions(4);
  const send = calledWith([1], [2]);
  verify(send).calledWith(1);
  verify(send).calledWith(assertArg((number) => expect(number).toBe(2)));
  verifyNoMoreInteractions(send);
  verifyNoInteractions(vi.fn());
});

test('and satisfies hasAssertions', () => {
  expect.hasAssertions();
  verify(calledWith([1])).called();
});

describe('a double that tests share', () => {
  const send = vi.fn();

  test.each([1, 2])('shows test %i only its own calls', () => {
    send('a');
    verify(send).calledWith('a');
    send.mockClear();
    verify(send, never()).called();
    send('left behind');
  });
});

describe('a captor', () => {
  test('keeps a value once a call, as it was', () => {
    const [write, batch, seen] = [vi.fn(), [1], captor()];
    write(batch);
    batch.push(2);
    write(batch);
    verify(write, times(2)).calledWith(seen);
    verify(write, atLeast(1)).calledWith(seen);
    batch.length = 0;
    expect(seen.values).toStrictEqual([[1], [1, 2]]);
  });

  test('keeps nothing from a call that fails at a later argument', () => {
    const body = captor();
    verify(calledWith([{ body: 'a' }, 'ops'], [{ body: 'b' }, 'sales'])).calledWith({ body }, 'ops');
    expect(body.values).toEqual(['a']);
  });

  test('nor from a verification that fails', () => {
    const body = captor();
    expect(() => verify(calledWith(['a'], ['b'])).calledWith(body)).toThrow();
    expect(messageOf(() => body.value)).toBe('strict-doubles: the captor has no value, since no call has matched it. Read it after the verify.');
  });

  test('keeps each trailing argument', () => {
    const terms = captor(any(Number));
    verify(calledWith(['add', 1, 1], ['add', 2, 'x'])).calledWith('add', rest(terms));
    expect(terms.values).toEqual([1, 1]);
  });

  test('does the same in a native call matcher', () => {
    const send = calledWith(['a', 'sales'], ['b', 'ops'], ['c', 'ops']);
    const [all, last] = [captor(), captor()];
    expect(send).toHaveBeenCalledWith(all, 'ops');
    expect(send).toHaveBeenLastCalledWith(last, 'ops');
    expect([all.values, last.values]).toEqual([['b', 'c'], ['c']]);
  });
});

describe('interactions', () => {
  test('a call that was served or verified, in either way, is accounted for', () => {
    const store = mock('store');
    when(store.find).calledWith(1).thenReturn('row');
    store.count.mockReturnValue(2);
    store.save(store.find(1));
    store.log(store.count());
    verify(store.save).calledWith('row');
    expect(store.log).toHaveBeenCalledWith(2);
    verifyNoMoreInteractions(store);
    store.log(2);
    store.save('extra');
    expect(messageOf(() => verifyNoMoreInteractions(store))).toBe(
      lines('store.log and store.save had 2 calls that nothing verified.', '', 'Call 1: store.log(2)', 'Call 2: store.save("extra")'),
    );
  });

  test('an empty answer accounts for none', () => {
    const log = vi.fn(() => {});
    log('x');
    expect(messageOf(() => verifyNoMoreInteractions({ nested: { log } }))).toBe(lines('log had 1 call that nothing verified.', '', 'Call 1: log("x")'));
  });

  test('verifyNoInteractions allows no call at all', () => {
    verifyNoInteractions(mock('untouched'));
    const rates = { lookUp: vi.fn(() => 1) };
    rates.lookUp();
    expect(messageOf(() => verifyNoInteractions(rates))).toBe(lines('rates.lookUp had 1 call, but no call was expected.', '', 'Call 1: rates.lookUp()'));
  });

  test('it verifies a spy, and excuses an answer', () => {
    const cache = { get: () => 1, load: vi.fn(() => 2) };
    vi.spyOn(cache, 'get');
    verifyNoInteractions(cache);
  });
});

test('fails: an unfinished verify is the only finding', () => {
  const send = vi.fn();
  send('a');
  verify(send, times(1)); // finds: unfinished send
});

test('wrong uses are named', () => {
  const send = vi.fn();
  expect(messageOf(() => verify(send, 2))).toBe('strict-doubles: verify() takes a count such as times(2) or never(), and was given 2.');
  expect(messageOf(() => verify(send, never))).toBe('strict-doubles: verify() takes a count such as times(2) or never(), and was given [Function never].');
  expect(messageOf(() => times(-1))).toBe('strict-doubles: times() takes a non-negative integer, and was given -1.');
  expect(messageOf(() => verify(send).called('a'))).toBe('strict-doubles: called() takes no arguments. Use calledWith(…) to specify them.');
  expect(messageOf(() => verifyNoInteractions({ id: 1 }))).toBe(
    'strict-doubles: verifyNoInteractions() takes doubles, or objects that contain doubles, and was given { id: 1 }.',
  );
  expect(messageOf(() => verifyNoMoreInteractions())).toBe('strict-doubles: verifyNoMoreInteractions() takes one double or more, and was given none.');
});
