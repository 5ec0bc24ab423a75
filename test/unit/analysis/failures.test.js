import { describe, expect, test } from 'vitest';
import { runSample } from '../../support/sample-runner.js';

/** The record of a test that has a double `save`, and fails in `body`. */
async function failed(body, before = '') {
  const { record, outcomes } = await runSample(`${before} test('a', async () => { const save = vi.fn(); ${body} });`);
  expect(outcomes.at(-1).errors).toHaveLength(1);
  return record.tests.at(-1) ?? { hints: [], assertions: [] };
}

/** The explanation as text, so that a snapshot holds all of it. */
async function explained(body, before) {
  const [{ category, double, headline, detail, calls = [] }] = (await failed(body, before)).assertions;
  const subject = [category, double].filter(Boolean).join(' ');
  return [`[${subject}]`, headline, detail, ...calls.map(({ message }) => message)].filter(Boolean).join('\n');
}

describe('a call matcher', () => {
  test.for([
    ['expect(save).toHaveBeenCalled()', 'save was never called, but a call was expected.'],
    ['expect(save).toHaveBeenCalledWith(1)', 'save was never called, but a call was expected.'],
    ['save(); expect(save).not.toHaveBeenCalled()', 'save was called once, but no call was expected.'],
    ['save(); expect(save).toHaveBeenCalledTimes(2)', 'save was called once, but 2 calls were expected.'],
    [
      'save(); expect(save).not.toHaveBeenCalledTimes(1)',
      'save was called once, but any other number of calls was expected.',
    ],
    [
      'save(1); save(1); expect(save).toHaveBeenCalledExactlyOnceWith(1)',
      'save was called 2 times, but 1 call was expected.',
    ],
    ['save(1); expect(save).toHaveBeenCalledWith(2)', 'save was called with other arguments than expected.'],
    ['save(1); expect(save).not.toHaveBeenCalledWith(1)', 'save was called with arguments that the test rules out.'],
    ['save(1); expect(save).toHaveBeenNthCalledWith(2, 1)', 'save was called once, so there is no call 2.'],
    ['save(1); save(2); expect(save).toHaveBeenLastCalledWith(1)', 'Call 2 of save had other arguments than expected.'],
    ['save(); expect(save).toHaveReturnedWith(1)', 'Call 1 of save returned another value than expected.'],
  ])('%s', async ([body, headline]) => {
    expect((await failed(body)).assertions).toMatchObject([{ category: 'mock', double: 'save', headline }]);
  });

  test('diffs the closest call', async () => {
    const body = `save('log'); save({ id: 1, paid: false }); expect(save).toHaveBeenCalledWith({ id: 1, paid: true });`;
    expect(await explained(body)).toMatchInlineSnapshot(`
      "[mock save]
      save was called 2 times, never with the expected arguments. Call 2 is the closest.
      - Expected
      + Received

        (
          {
            id: 1,
      -     paid: true,
      +     paid: false,
          },
        )

      Differs at:
        paid
      Call 1: save("log")
      Call 2: shown above"
    `);
  });

  test('says when the arguments changed after the call', async () => {
    const body = 'const rows = [1]; save(rows); rows.pop(); expect(save).toHaveBeenCalledWith([1]);';
    expect(await explained(body)).toMatchInlineSnapshot(`
      "[mock save]
      save was called with other arguments than expected.
      - Expected
      + Received

        (
          [
      -     1,
          ],
        )

      Differs at:
        [0] (missing item)

      The arguments changed after the call. At the call they were as expected:
      save([1])
      Call 1: shown above"
    `);
  });

  test('lists twenty calls at most', async () => {
    const { assertions } = await failed(
      'for (let n = 1; n <= 22; n += 1) save(n); expect(save).toHaveBeenCalledOnce();',
    );
    expect(assertions[0].calls.slice(19).map(({ message }) => message)).toEqual([
      'Call 20: save(20)',
      'and 2 more calls',
    ]);
  });

  test.for([
    ['', 'spy'],
    ['.mockReturnValue(1)', 'mock'],
  ])('on spyOn()%s is about a %s', async ([answer, category]) => {
    const { assertions } = await failed(`expect(vi.spyOn(Math, 'cbrt')${answer}).toHaveBeenCalled();`);
    expect(assertions).toMatchObject([{ category, double: 'Math.cbrt' }]);
  });
});

describe('a value matcher', () => {
  test.for([
    ['expect(1).toBe(2)', 'The value is not the expected one.'],
    [
      'expect({}).toBe({})',
      'The values are equal but not identical. toBe asks for the same object; toEqual compares content.',
    ],
    ['expect({ a: undefined }).toStrictEqual({})', 'The value does not strictly equal the expected one.'],
    ['expect({ a: 1 }).toMatchObject({ a: 2 })', 'The value does not match the expected one.'],
    ['expect([]).not.toEqual([])', 'The value should not equal the one given, but it does.'],
    [
      'expect([0, { a: 1 }]).toContainEqual({ a: 2 })',
      'No item of the list equals the expected one. The closest is at index 1.',
    ],
    [`expect(1, 'the total').toBe(2)`, 'the total: The value is not the expected one.'],
  ])('%s', async ([body, headline]) => {
    expect((await failed(body)).assertions).toMatchObject([{ category: 'value', headline }]);
  });

  test('shows the value as it was before a hook changed it', async () => {
    const before = 'const cart = { total: 1 }; afterEach(() => { cart.total = 0; });';
    expect(await explained('expect(cart).toEqual({ total: 2 });', before)).toMatchInlineSnapshot(`
      "[value]
      The value does not equal the expected one.
      - Expected
      + Received

        {
      -   total: 2,
      +   total: 1,
        }

      Differs at:
        total"
    `);
  });

  test('on a field of a recorded call shows that call', async () => {
    const body = 'save({ id: 1, total: 5 }); const [order] = save.mock.calls[0]; expect(order.total).toBe(6);';
    expect(await explained(body)).toMatchInlineSnapshot(`
      "[mock save]
      The value is not the expected one.
      - Expected
      + Received

      - 6
      + 5
      Call 1: save({ id: 1, total: 5 })"
    `);
  });

  test('on a value that two doubles received names the one that the source leads to', async () => {
    const body = `
      const db = { save: vi.fn() };
      save(5);
      db.save(5);
      const [[total]] = db.save.mock.calls;
      save.mock.calls;
      expect(total).toBe(6);`;
    expect((await failed(body)).assertions).toMatchObject([{ double: 'db.save' }]);
  });

  test('on an unrelated value shows no call', async () => {
    const { assertions } = await failed('save(5); save.mock.calls; expect(5).toBe(6);');
    expect(assertions).toMatchObject([{ category: 'value' }]);
  });

  test('that was swallowed explains nothing', async () => {
    expect((await failed(`try { expect(1).toBe(2); } catch {} throw new Error('other');`)).assertions).toEqual([]);
  });
});

test('a failed verify is explained', async () => {
  expect(await explained('save(1); verify(save).calledWith(2);')).toMatchInlineSnapshot(`
    "[mock save]
    save was called with other arguments than expected.
    - Expected
    + Received

      (
    -   2,
    +   1,
      )
    Call 1: shown above"
  `);
});

test('an error from a fake comes with its calls, as they were made', async () => {
  const body = `
    const store = fake({ put() {}, get() { throw new Error('missing'); } });
    const row = { id: 1 };
    store.put(row);
    row.id = 2;
    store.get(2);`;
  expect(await explained(body)).toMatchInlineSnapshot(`
    "[fake store]
    Call 1: store.put({ id: 1 })
    Call 2: store.get(2)"
  `);
});

describe('a diff follows the matcher that failed', () => {
  const pathsOf = async (body) => (await failed(body)).assertions[0].detail.split('Differs at:\n  ')[1];

  test.for([
    ['expect({ a: {} }).toMatchObject({ a: { b: undefined } })', 'a.b (expected undefined, but the key is missing)'],
    ['expect([Uint8Array.of(1).buffer]).toStrictEqual([Uint8Array.of(2).buffer])', '[0][0]'],
    ['expect([Uint8Array.of(1).buffer, 1]).toEqual([Uint8Array.of(2).buffer, 2])', '[1]'],
    ['expect({ a: new Set([1]) }).toEqual(expect.objectContaining({ a: new Set() }))', 'a.has(1) (unexpected member)'],
    [
      'expect({ a: [{ b: 1 }] }).toStrictEqual(expect.objectContaining({ a: [{ b: 2, c: undefined }] }))',
      'a[0].b\n  a[0].c (expected undefined, but the key is missing)',
    ],
  ])('%s', async ([body, paths]) => {
    expect(await pathsOf(body)).toBe(paths);
  });
});

describe('whose call it was', () => {
  test('an order matcher lists the calls of both doubles', async () => {
    const body = `const lock = vi.fn(); save(1); lock(); save(2); expect(lock).toHaveBeenCalledBefore(save);`;
    expect((await explained(body)).split('\n')).toEqual([
      '[mock lock]',
      'lock was expected to be first called before save.',
      'Call 1: save(1)',
      'Call 2: lock()',
      'Call 3: save(2)',
    ]);
  });

  test("an earlier test's, or one made at load time", async () => {
    const before = `const send = vi.fn(); send(0); test('earlier', () => void send(1));`;
    expect((await explained('send(2); expect(send).toHaveBeenCalledTimes(1);', before)).split('\n').slice(1)).toEqual([
      'send was called 3 times, but 1 call was expected. 1 of its calls came from an earlier test, and nothing cleared it.',
      'Call 1 (before this test, in a hook or an import): send(0)',
      'Call 2 (in an earlier test): send(1)',
      'Call 3: send(2)',
    ]);
  });

  test("another copy of a module's double", async () => {
    const before = `vi.mock('ledger', () => ({ record: vi.fn() })); const { record } = require('ledger');`;
    const text = await explained(`require('ledger').record('tea'); expect(record).toHaveBeenCalled();`, before);
    expect(text).toMatch(
      /never called, .* Another copy of it was called once\..*\nCall 1 of the other copy: record\("tea"\)$/,
    );
  });

  test('two doubles from one helper are no copies', async () => {
    const body = `const make = () => vi.fn(); const [a, b] = [make(), make()]; b(); expect(a).toHaveBeenCalled();`;
    expect(await explained(body)).toBe('[mock a]\na was never called, but a call was expected.');
  });
});

describe('an error about undefined', () => {
  test.for([
    'save().id;',
    'const row = save(); row.id = 1;',
    'const { id } = save();',
    'const rows = save(); for (const row of rows);',
    'save().then(String);',
  ])('is for want of a stub in %s', async (body) => {
    expect((await failed(body)).assertions).toMatchObject([{ category: 'stub', double: 'save' }]);
  });

  test.for([
    'save(); [][0].id;',
    'const row = save(); row?.id; [][0].id;',
    'save.mockReturnValue(undefined); save().id;',
    `const rows = new Map(); vi.spyOn(rows, 'get'); rows.get(1).id;`,
  ])('is not in %s', async (body) => {
    expect((await failed(body)).assertions).toEqual([]);
  });
});

describe('hints', () => {
  const hints = async (body, before) =>
    (await failed(`${body} throw new Error();`, before)).hints.map(({ message }) => message);

  test('a member of a member of a mock points to mockDeep', async () => {
    expect(await hints('const db = mock(); db.user.find(1);')).toEqual([
      'db.user is a member of a mock(), so it has no members itself. Use mockDeep().',
    ]);
  });

  test('name unused answers and the last unanswered call', async () => {
    expect(await hints('const find = vi.fn(() => 1); save(1); save(2);')).toEqual([
      'find was given an answer that no call used.',
      'save(2) had no answer, so it returned undefined.',
    ]);
  });

  test('point at the answer and at the call', async () => {
    const record = await failed('vi.fn(() => 1);\nsave();\nthrow new Error();');
    expect(record.hints.map(({ position }) => position.line)).toEqual([1, 2]);
  });

  test("name another test's left-over answer", async () => {
    const before = `const next = vi.fn(); test('earlier', () => void next.mockReturnValueOnce(1));`;
    expect(await hints('next();', before)).toEqual([
      'next answered a call in this test with a once-answer left over from another.',
    ]);
  });

  test.for([
    ['a verified mock', 'save(); expect(save).toHaveBeenCalled();'],
    ['a lenient mock', 'lenient(save)();'],
    ['a spy', `vi.spyOn(Math, 'cbrt')(1);`],
    ['a tripwire', 'save.mockImplementation(() => expect.unreachable());'],
    ["a hook's answer", '', 'beforeEach(() => { vi.fn(() => 1); });'],
    ['a mismatch that is the failure itself', 'when(save).calledWith(1).thenReturn(1); save(2);'],
  ])('leave out %s', async ([, body, before]) => {
    expect(await hints(body, before)).toEqual([]);
  });
});

describe('among many calls', () => {
  const calling = (name, count) => `for (let n = 1; n <= ${count}; n += 1) ${name}(n);`;
  const lastLines = async (body, count) => (await explained(body)).split('\n').slice(-count);

  test('the closest is listed even if it is past the twentieth', async () => {
    expect(await lastLines(`${calling('save', 25)} expect(save).toHaveBeenLastCalledWith(0);`, 3)).toEqual([
      'Call 19: save(19)',
      'Call 25: shown above',
      'and 5 more calls',
    ]);
  });

  test('an order matcher lists ten of each double, numbered among them all', async () => {
    const body = `const lock = vi.fn(); ${calling('save', 11)} lock(); expect(save).toHaveBeenCalledAfter(lock);`;
    expect(await lastLines(body, 3)).toEqual(['Call 10: save(10)', 'Call 12: lock()', 'and 1 more call']);
  });

  test('a picked field shows the values of the call that holds it in full', async () => {
    const note = 'x'.repeat(90);
    const body = `for (const id of [1, 2]) save({ id, note: '${note}' }); expect(save.mock.calls[1][0].id).toBe(3);`;
    const [{ calls }] = (await failed(body)).assertions;
    expect(calls.map(({ message }) => message.includes(note))).toEqual([false, true]);
  });

  test('hints name the last eight that had no answer', async () => {
    const { hints } = await failed(`${calling('vi.fn()', 9)} throw new Error();`);
    expect(hints.map(({ message }) => /\((\d)\)/.exec(message)[1])).toEqual([...'23456789']);
  });
});

test.for([
  ['expect(save).toHaveBeenCalledAfter(lock)', 'first called after lock, but neither was called.'],
  ['save(); expect(save).toHaveBeenCalledAfter(lock)', 'first called after lock, but lock was never called.'],
  ['save(); lock(); expect(save).not.toHaveBeenCalledBefore(lock)', 'expected not to be first called before lock.'],
  ['save(1); save(2); expect(save).toHaveBeenNthCalledWith(1, 2)', 'Call 1 of save had other arguments than expected.'],
  ['save(); save(); expect(save).toHaveReturnedWith(1)', 'than expected, and no other call came closer.'],
])('the headline of %s', async ([body, ending]) => {
  const [{ headline }] = (await failed(`const lock = vi.fn(); ${body}`)).assertions;
  expect(headline.slice(-ending.length)).toBe(ending);
});

test('a double that the test never touched is explained too', async () => {
  expect(await explained('expect(send).toHaveBeenCalled();', 'const send = vi.fn();')).toBe(
    '[mock send]\nsend was never called, but a call was expected.',
  );
});

test.for([
  ['const a = [1]; save(a); a.pop(); expect(save).toHaveBeenCalledWith([2]);', 'At the call they were:\nsave([1])'],
  ['const a = [1]; save(a); a.pop(); expect(save).not.toHaveBeenCalled();', 'after the call, which was: save([1])'],
  [
    'save.mockResolvedValue(1); await save(); expect(save).toHaveResolvedWith(2);',
    'Call 1 of save resolved to another',
  ],
  ['expect({ a: { b: { c: 1 } }, d: "x".repeat(50), e: 2 }).toBeNull();', 'Received: {'],
  ['const a = { id: 1 }; save(a); save.mock.calls; expect(a).toEqual({});', 'Call 1: save({ id: 1 })'],
])('the explanation of %s', async ([body, part]) => {
  expect(await explained(body)).toContain(part);
});

test.for([
  ['send();', 'Its one call came from an earlier test, and nothing cleared it.'],
  ['send(); send();', 'All its calls came from earlier tests, and nothing cleared them.'],
])('after an earlier test ran %s, a failure says so', async ([calls, sentence]) => {
  const before = `const send = vi.fn(); test('earlier', () => { ${calls} });`;
  expect(await explained('expect(send).not.toHaveBeenCalled();', before)).toContain(sentence);
});

test('a hint tells an answer that a reset removed from none at all', async () => {
  const { hints } = await failed('save.mockReturnValue(1); save.mockReset(); save(); throw new Error();');
  expect(hints.at(-1).message).toBe('save() had lost its answer to a reset, so it returned undefined.');
});
