import { describe, expect, test, vi } from 'vitest';
import {
  after,
  atLeast,
  atMost,
  inOrder,
  mock,
  never,
  only,
  timeout,
  times,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
} from '../../../src/index.ts';
import { runSample, withSetup } from '../../support/sample-runner.js';

const PASSES = 'passes';

/** The message of the failure, or `PASSES`. */
function resultOf(check) {
  try {
    check();
    return PASSES;
  } catch (error) {
    return error.message;
  }
}

const headlineOf = (check) => resultOf(check).split('\n')[0];

/** A mock that was called once with each letter of `letters`. */
function calledWith(letters) {
  const send = mock('send');
  for (const letter of letters) send(letter);
  return send;
}

describe('verify', () => {
  test.for([
    ['ab', undefined, PASSES],
    ['', undefined, 'send was never called, but 1 call was expected.'],
    ['aa', undefined, 'send was called 2 times with these arguments, but 1 call was expected.'],
    ['b', undefined, 'send was called with other arguments than expected.'],
    ['aa', times(2), PASSES],
    [
      'ab',
      times(2),
      'send was called once with these arguments, but 2 calls were expected. Call 2 is the closest of the others.',
    ],
    ['b', never(), PASSES],
    ['a', never(), 'send was called once with these arguments, but no call was expected.'],
    ['aaa', atLeast(2), PASSES],
    ['a', atLeast(2), 'send was called once with these arguments, but at least 2 calls were expected.'],
    ['', atMost(1), PASSES],
    ['aa', atMost(1), 'send was called 2 times with these arguments, but at most 1 call was expected.'],
    ['a', only(), PASSES],
    ['ab', only(), 'send was called 2 times, but the expected call was to be the only one.'],
  ])(
    'of "a" among the calls %j, with the count %j',
    withSetup(([letters, count, headline]) => {
      expect(headlineOf(() => verify(calledWith(letters), ...(count ? [count] : [])).calledWith('a'))).toBe(headline);
    }),
  );

  test(
    'a failure diffs the closest call, and lists the others',
    withSetup(() => {
      const send = calledWith('x');
      send({ to: 'ada', urgent: false });
      expect(resultOf(() => verify(send).calledWith({ to: 'ada', urgent: true }))).toMatchInlineSnapshot(`
        "send was called 2 times, never with the expected arguments. Call 2 is the closest.

        - Expected
        + Received

          (
            {
              to: "ada",
        -     urgent: true,
        +     urgent: false,
            },
          )

        Differs at:
          urgent

        Call 1: send("x")
        Call 2: shown above"
      `);
    }),
  );

  test(
    'arguments count as they were at the call, unless the very object is expected',
    withSetup(() => {
      const [write, batch] = [mock('write'), ['a']];
      write(batch);
      batch[0] = 'b';
      const results = [['a'], batch, ['b']].map((expected) => headlineOf(() => verify(write).calledWith(expected)));
      expect(results).toEqual([PASSES, PASSES, 'write was called with other arguments than expected.']);
    }),
  );

  test("another test's calls and cleared calls do not count", async () => {
    const { outcomes } = await runSample(`
      const send = vi.fn();
      test('a', () => send());
      test('b', () => verify(send, never()).called());
      test('c', () => { send(); send.mockClear(); verify(send, never()).called(); });`);
    expect(outcomes.flatMap(({ errors }) => errors)).toEqual([]);
  });

  test('a count must be a whole number', () => {
    expect(() => times(1.5)).toThrow('non-negative integer');
  });
});

describe('a waiting verify', () => {
  test(
    'moves a fake clock until the call comes',
    withSetup(async () => {
      vi.useFakeTimers({ now: 0 });
      const send = mock('send');
      setTimeout(send, 300);
      await verify(send, timeout(10_000)).called();
      expect(Date.now()).toBe(300);
    }),
  );

  test(
    'fails when the time is up',
    withSetup(async () => {
      await expect(verify(mock('send'), timeout(0)).called()).rejects.toThrow(
        'send was never called, but 1 call was expected within 0 ms.',
      );
    }),
  );

  test.for([
    ['after', 'a', after(10_000)],
    ['timeout with never', '', timeout(10_000, never())],
  ])(
    'with %s, sees a later call too many',
    withSetup(async ([, letters, count]) => {
      vi.useFakeTimers();
      const send = calledWith(letters);
      setTimeout(send, 300);
      await expect(verify(send, count).called()).rejects.toThrow('expected within 10000 ms.');
    }),
  );
});

describe('inOrder', () => {
  const check =
    (letters, count = times(1)) =>
    () => {
      const [doubles, order] = [mock('m'), inOrder()];
      for (const letter of letters) doubles[letter]();
      order.verify(doubles.a, count).called();
      order.verify(doubles.b).called();
    };

  test.for([
    ['ab', 1, PASSES],
    ['axb', 1, PASSES],
    ['aba', 1, PASSES],
    ['axab', 2, PASSES],
    ['aab', 1, 'm.a was called 2 times, but 1 call was expected.'],
    ['axab', 1, 'm.a was called too often before m.b: 1 call was expected.'],
    ['a', 1, 'm.b was never called, but 1 call was expected.'],
  ])(
    'on the calls %s, with a expected %i times and then b',
    withSetup(([letters, count, headline]) => {
      expect(headlineOf(check(letters, times(count)))).toBe(headline);
    }),
  );

  test(
    'a failure shows the calls as they happened',
    withSetup(() => {
      expect(resultOf(check('ba'))).toMatchInlineSnapshot(`
        "m.b was not called in the expected order.

        Expected: m.b(…)
        After: m.a(…)

        Call 1: m.b()
        Call 2: m.a()"
      `);
    }),
  );
});

describe('verifyNoMoreInteractions', () => {
  const LEFT = 'send had 1 call that nothing verified.';

  test.for([
    ['verify', (send) => [send('a'), verify(send).calledWith('a')], PASSES],
    ['a native matcher', (send) => [send('a'), expect(send).toHaveBeenCalledWith('a')], PASSES],
    ['an answer', (send) => send.mockReturnValue(1)(), PASSES],
    ['an empty answer', (send) => send.mockImplementation(() => {})(), LEFT],
    ['nothing', (send) => send(), LEFT],
  ])(
    'on a call with %s',
    withSetup(([, act, headline]) => {
      const send = mock('send');
      act(send);
      expect(headlineOf(() => verifyNoMoreInteractions(send))).toBe(headline);
    }),
  );
});

test(
  'verifyNoInteractions looks into objects, and accepts no call',
  withSetup(() => {
    const app = { bank: mock('bank') };
    expect(resultOf(() => verifyNoInteractions(app))).toBe(PASSES);
    app.bank.balance.mockReturnValue(1)('ada');
    expect(resultOf(() => verifyNoInteractions(app))).toBe(
      'bank.balance had 1 call, but no call was expected.\n\nCall 1: bank.balance("ada")',
    );
  }),
);

describe('beyond the calls that are copied without the API', () => {
  const MANY_CALLS = `const [write, row] = [vi.fn(), { id: 0 }]; for (; row.id < 10_010; row.id += 1) write(row);`;
  const errorsOf = async (body) => (await runSample(`test('a', () => { ${body} });`)).outcomes[0].errors;

  test('the API has the arguments of each', async () => {
    expect(await errorsOf(`mock(); ${MANY_CALLS} verify(write).calledWith({ id: 10_005 });`)).toEqual([]);
  });

  test('if it was loaded too late, verify gives no verdict', async () => {
    const [error] = await errorsOf(`${MANY_CALLS} verify(write, never()).calledWith({ id: 10_005 });`);
    expect(error.message).toContain('Call 10001 of write cannot be checked.');
  });
});
