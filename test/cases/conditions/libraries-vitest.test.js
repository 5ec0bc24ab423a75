// only: vitest4 vitest5
import { mock, mockDeep } from 'vitest-mock-extended';
import { when } from 'vitest-when';

test('fails: commands and answers of the libraries' , () => {
  const users = mock(); // finds: unverified-mock users.save
  const app = mockDeep({ config: { port: 80 } }); // finds: unverified-mock app.db.rows.remove
  when(app.db.count).calledWith('a').thenReturn(1); // finds: unused-stub app.db.count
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
  app.db.save.mockImplementation(() => {});
  app.db.save('row');
  expect(users.find('a')).toBe(1);
  expect(app.db.save).toHaveBeenCalledWith('row');
});

test("fails: the user's answers on them", () => {
  const app = mockDeep();
  app.db.count.mockReturnValue(2); // finds: unused-stub app.db.count
});
