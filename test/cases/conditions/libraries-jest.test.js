/** @jest-environment jsdom */
// only: jest30
import { waitFor } from '@testing-library/dom';
import { expect as importedExpect } from 'expect';
import { captor, mock, mockDeep } from 'jest-mock-extended';
import { when } from 'jest-when';
import { lenient } from 'strict-doubles';

test('fails: commands and answers of the libraries' , () => {
  const users = mock(); // finds: unverified-mock users.save
  const app = mockDeep({ config: { port: 80 } }); // finds: unverified-mock app.db.rows.remove
  when(app.db.count).calledWith('a').mockReturnValue(1); // finds: unused-stub app.db.count
  users.save('row');
  app.db.rows.remove('row');
});

test('fails: an empty answer on a member is still judged on its own line', () => {
  const app = mockDeep();
  app.db.save.mockImplementation(() => {}); // finds: unverified-mock app.db.save
  app.db.save('row');
});

test("passes: used answers and verified commands on a library's doubles", () => {
  const [users, app] = [mock(), mockDeep()];
  users.find.calledWith('a').mockReturnValue(1);
  app.db.count.mockReturnValue(2);
  app.db.save.mockImplementation(() => {});
  app.db.save('row');
  expect([users.find('a'), app.db.count()]).toEqual([1, 2]);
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
  app.db.save('row');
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
