// Tests take doubles apart, freeze them and clear their records.
import { verify, when } from 'strict-doubles';

test('fails: a method that is taken off its double still belongs to it', () => {
  const [find, other] = [vi.fn(), vi.fn()];
  const { mockImplementationOnce, mockClear } = find;
  expect(mockImplementationOnce.call(other, () => 'first')).toBe(find);
  expect([find(), other.getMockImplementation()]).toEqual(['first', undefined]);
  mockClear();
  expect(find).not.toHaveBeenCalled();
  find();
  find.mockReturnValue('second'); // finds: unused-stub find
});

test('fails: a frozen double is stubbed, verified and judged', () => {
  const [find, save] = [Object.freeze(vi.fn()), Object.freeze(vi.fn())];
  when(find).calledWith(1).thenReturn('one');
  when(find).calledWith(2).thenReturn('two'); // finds: unused-stub find
  save(find(1));
  verify(save).calledWith('one');
});

test('fails: calls are still seen after each record is cleared', () => {
  const save = vi.fn(); // finds: unverified-mock save
  save('cleared');
  save.mockClear();
  save('kept');
});

test('passes: each record starts anew when it is cleared', () => {
  const owner = { double: vi.fn((number) => number * 2) };
  owner.double(1);
  owner.double.mockClear();
  owner.double(2);
  const { calls, results, instances, contexts, invocationCallOrder, settledResults = results } = owner.double.mock;
  expect({ calls, results, instances, contexts }).toEqual({ calls: [[2]], results: [{ type: 'return', value: 4 }], instances: [owner], contexts: [owner] });
  expect([invocationCallOrder.length, settledResults.length > 1]).toEqual([1, false]);
});
