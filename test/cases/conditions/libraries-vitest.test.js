// only: vitest4
import { mock, mockDeep } from 'vitest-mock-extended';
import { when } from 'vitest-when';

test('passes: vitest-when, with a native answer as its fallback', () => {
  const find = vi.fn().mockReturnValue('other');
  when(find).calledWith('a').thenReturn(1);
  expect([find('a'), find('b')]).toEqual([1, 'other']);
});

test("passes: a library's doubles owe nothing by themselves", () => {
  const [users, app] = [mock(), mockDeep()];
  users.find.calledWith('a').mockReturnValue(1);
  app.db.save.mockImplementation(() => {});
  users.log(users.find('a'), app.db.save('row'));
  expect(app.db.save).toHaveBeenCalledWith('row');
});

test("fails: the user's answers on them", () => {
  const app = mockDeep();
  app.db.count.mockReturnValue(2); // finds: unused-stub app.db.count
});
