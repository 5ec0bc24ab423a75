import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { configure, dummy, fake, lenient, mock, mockDeep, verify, when } from '../../../src/index.ts';
import { diffValues, formatValue } from '../../../src/values/index.ts';
import { withSetup } from '../../support/sample-runner.js';

describe('mock', () => {
  test(
    'makes one native double for each member',
    withSetup(() => {
      const mailer = mock('mailer');
      mailer.send('ada');
      expect([mailer.send.getMockName(), mailer.send.mock.calls, mailer.close.mock.calls]).toEqual([
        'mailer.send',
        [['ada']],
        [],
      ]);
    }),
  );

  test(
    'stands for a function too',
    withSetup(() => {
      const double = mock();
      when(double).calledWith(2).thenReturn(4);
      expect([double(2), double.call(null, 2), double.apply(null, [2])]).toEqual([4, 4, 4]);
    }),
  );

  test(
    'keeps assigned data, even under the names of a function',
    withSetup(() => {
      const config = Object.assign(mock(), { timeout: 5, name: 'test', length: 2 });
      expect([config.timeout, config.name, config.length]).toEqual([5, 'test', 2]);
    }),
  );

  test(
    'has no member for what promises and printers probe for',
    withSetup(() => {
      const { then, toJSON, nodeType } = mock();
      expect([then, toJSON, nodeType]).toEqual([undefined, undefined, undefined]);
    }),
  );
});

test.for([
  ['mock', mock],
  ['dummy', dummy],
])(
  'a %s is safe to await and print, and equals only itself',
  withSetup(async ([, create]) => {
    const logger = create('logger');
    expect(await logger).toBe(logger);
    expect(inspect(logger)).toContain('logger');
    expect([logger]).not.toEqual([create('logger')]);
  }),
);

test(
  'doubles print by their names',
  withSetup(() => {
    const doubles = [
      mock({ name: 'data' }, 'db'),
      mock('db').find,
      mockDeep('db').user.find,
      vi.fn().mockName('f'),
      mock(),
    ];
    expect(doubles.map((double) => formatValue(double))).toEqual([
      '[MockFunction db]',
      '[MockFunction db.find]',
      '[MockFunction db.user.find]',
      '[MockFunction f]',
      '[MockFunction]',
    ]);
  }),
);

describe('fake', () => {
  test.for([new Map([[1, 'a']]), new Set([1]), new Date(0), new Uint8Array(1), new URL('https://example.com')])(
    'prints and diffs as %o',
    withSetup((real) => {
      expect(formatValue(fake(real))).toBe(formatValue(real));
      expect(diffValues({ real }, { real: fake(real) })).toBeUndefined();
    }),
  );

  test(
    'runs methods on the object itself, and chains through the proxy',
    withSetup(() => {
      const real = new Map();
      const store = fake(real);
      expect(store.set('a', 1)).toBe(store);
      expect([store.size, store.get('a'), real.get('a')]).toEqual([1, 1, 1]);
    }),
  );

  test(
    'keeps the identity of its methods and of stored functions',
    withSetup(() => {
      const [bus, listener] = [fake({ emit() {} }), () => {}];
      bus.listener = listener;
      expect([bus.emit === bus.emit, bus.listener === listener]).toEqual([true, true]);
    }),
  );

  test(
    'passes a rejection on, from a frozen object too',
    withSetup(async () => {
      const error = new Error('missing');
      await expect(fake(Object.freeze({ load: () => Promise.reject(error) })).load()).rejects.toBe(error);
    }),
  );
});

describe('when', () => {
  test(
    'gives each kind of answer',
    withSetup(async () => {
      const [load, error] = [vi.fn(), new Error('locked')];
      when(load).calledWith('return').thenReturn(1);
      when(load).calledWith('resolve').thenResolve(2);
      when(load).calledWith('reject').thenReject(error);
      when(load).calledWith('throw').thenThrow(error);
      when(load)
        .calledWith('answer')
        .thenAnswer(function (key) {
          return [this, key];
        });
      expect([load('return'), load.call('self', 'answer')]).toEqual([1, ['self', 'answer']]);
      await expect(load('resolve')).resolves.toBe(2);
      await expect(load('reject')).rejects.toBe(error);
      expect(() => load('throw')).toThrow(error);
    }),
  );

  test(
    'repeats the last answer of a sequence',
    withSetup(() => {
      const poll = vi.fn();
      when(poll).calledWith().thenReturn('busy').thenReturn('done');
      expect([poll(), poll(), poll()]).toEqual(['busy', 'done', 'done']);
    }),
  );

  test(
    'serves a once-answer, then the newest match, then the native answer',
    withSetup(() => {
      const rate = vi.fn().mockReturnValueOnce('once');
      when(rate).calledWith(expect.any(String)).thenReturn('older');
      when(rate).calledWith('DE').thenReturn('newer');
      rate.mockReturnValue('native');
      expect([rate('DE'), rate('DE'), rate('FR'), rate('DE', 1), rate()]).toEqual([
        'once',
        'newer',
        'older',
        'native',
        'native',
      ]);
    }),
  );

  test(
    'outlasts mockClear, and ends with mockReset',
    withSetup(() => {
      const rate = vi.fn();
      when(rate).calledWith().thenReturn(1);
      expect([rate.mockClear()(), rate.mockReset()()]).toEqual([1, undefined]);
    }),
  );

  test('ends with its test, and gives the native answer back', async () => {
    const native = () => 'native';
    let rate;
    await withSetup(() =>
      when((rate = vi.fn(native)))
        .calledWith()
        .thenReturn('stubbed'),
    )();
    expect([rate(), rate.getMockImplementation()]).toEqual(['native', native]);
  });
});

test.for([
  [() => when(1), 'Pass the function without calling it: when(f).calledWith(…).'],
  [() => verify(() => {}), 'verify() takes a double'],
  [() => when(vi.fn()).calledWith().thenReturn(1, 2), 'thenReturn() takes one answer, and was given 2.'],
  [() => when(vi.fn()).calledWith().thenAnswer(1), 'thenAnswer() takes a function, and was given 1.'],
  [() => verify(vi.fn()).called(1), 'called() takes no arguments.'],
  [() => lenient(undefined), 'lenient() takes a double, an object of doubles or nothing, and was given undefined.'],
  [() => configure({ rules: { 'unused-stubs': 'off' } }), '"unused-stub"'],
])(
  'a wrong use throws: $1',
  withSetup(([use, message]) => expect(use).toThrow(message)),
);
