// only: jest
import { resetAllWhenMocks, verifyAllWhenMocksCalled, when } from 'jest-when';
import { lenient } from 'strict-doubles';

afterEach(() => resetAllWhenMocks());

test('passes: every answer is used, and the library still knows', () => {
  const find = vi.fn().mockReturnValue('other');
  when(find).calledWith('a').mockReturnValueOnce(1).mockReturnValue(2);
  expect([find('a'), find('a'), find('b')]).toEqual([1, 2, 'other']);
  verifyAllWhenMocksCalled();
});

test('fails: unused answers in a chain', () => {
  const users = { find: vi.fn() };
  when(users.find)
    .calledWith('a')
    .mockReturnValueOnce(1)
    .mockResolvedValueOnce(2) // finds: unused-stub users.find
    .expectCalledWith('b')
    .mockImplementation(() => 3); // finds: unused-stub users.find
  users.find('a');
});

test('fails: a call with other arguments', () => {
  const find = vi.fn();
  when(find).calledWith({ id: 1 }).mockReturnValue(1); // finds: argument-mismatch find
  find({ id: 2 });
});

test('fails: a call that a default or a predicate decides is no mismatch', () => {
  const [find, count] = [vi.fn(), vi.fn()];
  const isEven = when((value) => value % 2 === 0);
  when(find).calledWith('a').mockReturnValue(1).defaultReturnValue(0); // finds: unused-stub find
  when(count).calledWith(isEven).mockReturnValue(1); // finds: unused-stub count
  expect([find('b'), count(1)]).toEqual([0, undefined]);
});

test('passes: defaults, empty answers, tripwires and lenient doubles need no call', () => {
  const [find, load] = [vi.fn(), lenient(vi.fn())];
  when(find).mockReturnValue(0);
  when(find).calledWith('a').mockResolvedValue(undefined);
  when(find).calledWith('b').mockRejectedValue(new Error('should not be called'));
  when(load).calledWith('a').mockReturnValue(1);
});
