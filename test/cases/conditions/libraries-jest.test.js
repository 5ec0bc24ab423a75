/** @jest-environment jsdom */
// only: jest30
import { waitFor } from '@testing-library/dom';
import { expect as importedExpect } from 'expect';
import { captor, mock, mockDeep } from 'jest-mock-extended';
import { resetAllWhenMocks, when } from 'jest-when';
import { lenient } from 'strict-doubles';

test('passes: jest-when, with a native answer as its fallback', () => {
  const find = vi.fn().mockReturnValue('other');
  when(find).calledWith('a').mockReturnValue(1);
  expect([find('a'), find('b')]).toEqual([1, 'other']);
  resetAllWhenMocks();
});

test("passes: a library's doubles owe nothing by themselves", () => {
  const [users, app] = [mock(), mockDeep()];
  users.find.calledWith('a').mockReturnValue(1);
  app.db.count.mockReturnValue(2);
  app.db.save.mockImplementation(() => {});
  users.log(users.find('a'), app.db.count(), app.db.save('row'));
  const row = captor();
  expect(app.db.save).toHaveBeenCalledWith(row);
  expect(row.values).toEqual(['row']);
});

test("fails: the user's answers on them", () => {
  const [users, app] = [mock(), mockDeep()];
  users.find.calledWith('a').mockReturnValue(1); // finds: unused-stub users.find
  app.db.count.mockReturnValue(2); // finds: unused-stub app.db.count
});

test('passes: lenient covers members that come later', () => {
  const [users, app] = [lenient(mock()), lenient(mockDeep())];
  users.find.mockReturnValue(1);
  app.db.count.mockReturnValue(2);
});

test('passes: Testing Library waits for a call', async () => {
  const done = vi.fn();
  setTimeout(() => done('late'), 5);
  await waitFor(() => expect(done).toHaveBeenCalledWith('late'), { interval: 1, container: document.body });
});

test('fails: the expect package verifies, and is watched', () => {
  const [send, order] = [vi.fn(), {}];
  send(order);
  order.id = 1;
  importedExpect(send).toHaveBeenCalledWith({ id: 1 }); // finds: mutated-argument
});
