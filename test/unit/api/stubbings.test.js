import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { testersOf } from '../../../src/environment/expect.ts';
import { any, argThat, lenient, rest, verify, when } from '../../../src/index.ts';
import { runSample, withSetup } from '../../support/sample-runner.js';

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(0, -0, 1, NaN, '1', null, undefined, true, new Date(0), new Set([1]), expect.any(Number)),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
  ),
}));
const argumentLists = fc.array(fc.array(value, { maxLength: 2 }), { minLength: 12, maxLength: 30 });

test(
  'among many stubbings, a call gets the newest that matches it alone',
  withSetup(() => {
    lenient();
    const stub = (find, args, answer) =>
      when(find)
        .calledWith(...args)
        .thenReturn(answer);
    fc.assert(
      fc.property(argumentLists, argumentLists, (stubbed, others) => {
        const [find, alone] = [vi.fn(), stubbed.map(() => vi.fn())];
        stubbed.forEach((args, index) => [find, alone[index]].forEach((each) => stub(each, args, index + 1)));
        for (const args of [...stubbed, ...others])
          expect(find(...args) ?? 0).toBe(alone.findLastIndex((each) => each(...args)) + 1);
      }),
      { seed: 7, numRuns: 6 },
    );
  }),
);

function table(expectedFor) {
  const find = vi.fn();
  for (let id = 0; id < 50; id += 1)
    when(find)
      .calledWith(...expectedFor(id))
      .thenReturn(id);
  return find;
}

test(
  'a call is compared only with the stubbings that have its values',
  withSetup(() => {
    const [tenant, check] = [{ name: 'acme' }, vi.fn(() => true)];
    const find = table((id) => [argThat(check), { tenant, where: { id } }, rest(any())]);
    expect(find('any', { tenant, where: { id: 3 } }, 'more')).toBe(3);
    verify(check).called();
  }),
);

test(
  'many stubbings match a getter, a changed object by identity, and one that is added later',
  withSetup(() => {
    const keys = Array.from({ length: 50 }, (_, id) => ({ id }));
    const find = table((id) => [keys[id]]);
    keys[4].id = 'changed';
    const lazy = Object.defineProperty({}, 'id', { get: () => 3, enumerable: true });
    expect([find(lazy), find(keys[4]), find({ id: 4 })]).toEqual([3, 4, 4]);
    when(find).calledWith({ id: 3 }).thenReturn('newer');
    expect(find({ id: 3 })).toBe('newer');
  }),
);

test('a mismatch shows what was expected when it was stubbed', async () => {
  const { findings } = await runSample(`
    test('a', () => {
      const [find, key] = [vi.fn(), { id: 1 }];
      when(find).calledWith(key).thenReturn('one');
      key.id = 2;
      find({ id: 2 });
    });`);
  expect(findings).toMatchObject([{ rule: 'argument-mismatch', detail: expect.stringMatching(/- .*id: 1/) }]);
});

test(
  'many stubbings follow an equality tester',
  withSetup(() => {
    expect.addEqualityTesters([
      (one, other) => (one?.code && other?.code ? one.code % 50 === other.code % 50 : undefined),
    ]);
    // Other test files share this worker, and Vitest has no function that removes a tester.
    onTestFinished(() => void testersOf(expect).pop());
    expect(table((id) => [{ code: id }])({ code: 53 })).toBe(3);
  }),
);
