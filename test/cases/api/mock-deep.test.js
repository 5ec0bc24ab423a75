import { inOrder, lenient, mockDeep, verify, verifyNoInteractions, verifyNoMoreInteractions, when } from 'strict-doubles';
import { messageOf } from './support/errors.js';

test('a member at any depth is one double, for the API and for the runner', async () => {
  const db = mockDeep('db');
  when(db.user.find).calledWith(1).thenResolve('ada');
  db.user.count.mockReturnValue(2);
  db.audit.entry.create(await db.user.find(1), db.user.count());
  expect(db.audit.entry.create).toHaveBeenCalledWith('ada', 2);
  expect(db.audit.entry.create).toHaveBeenCalledTimes(1);
  expect(db.audit.entry.create.getMockName()).toBe('db.audit.entry.create');
  expect(await db.user).toBe(db.user);
  verifyNoMoreInteractions(db);
});

test('a member may be a function and have members, even one named calls', () => {
  const client = mockDeep('client');
  when(client.calls).calledWith('id-1').thenReturn('a call');
  client.calls.create(client.calls('id-1'));
  verify(client.calls.create).calledWith('a call');
});

test('order and completeness reach every depth', () => {
  const db = mockDeep('db');
  db.user.delete(1);
  db.$disconnect();
  verifyNoInteractions(db.post);
  expect(messageOf(() => verifyNoInteractions(db.user))).toContain('db.user.delete had 1 call');
  const order = inOrder();
  order.verify(db.$disconnect).called();
  expect(messageOf(() => order.verify(db.user.delete).called())).toContain('db.user.delete was not called in the expected order');
  expect(messageOf(() => verifyNoMoreInteractions(db))).toContain('db.user.delete had 1 call that nothing verified');
});

test('a given object is data, and is completed', () => {
  const members = { options: { region: 'eu', retry: { limit: 3 } }, hosts: ['a'] };
  members.options.retry.client = members;
  const client = mockDeep(members, 'client');
  client.options.retry.schedule(5);
  expect(client.options).toEqual({ region: 'eu', retry: { limit: 3, client } });
  expect(client.hosts).toBe(members.hosts);
  expect(messageOf(() => verifyNoInteractions(client.options))).toContain('client.options.retry.schedule had 1 call');
  verify(client.options.retry.schedule).calledWith(5);
});

test('lenient covers every depth, before and after', () => {
  const metrics = mockDeep({ queue: { size: 1 } }, 'metrics');
  metrics.http.requests.add(1);
  lenient(metrics);
  metrics.http.errors.add(1);
  metrics.queue.jobs.add(1);
  expect(metrics.db.queries.add(1)).toBeUndefined();
});

test('fails: an unverified command has the path from its variable', () => {
  const db = mockDeep(); // finds: unverified-mock db.user.delete
  db.user.delete(1);
});

test('fails: an unused stubbing', () => {
  const db = mockDeep('db');
  when(db.user.find).calledWith(1).thenReturn('ada'); // finds: unused-stub db.user.find
});

test('a query needs no verifying', () => {
  const db = mockDeep('db');
  const user = db.user.find(1);
  expect(user).toBeUndefined();
});

test('call and bind with the parent as this are those of a function', () => {
  const db = mockDeep('db');
  const remove = db.user.delete.bind(db.user);
  verifyNoInteractions(db);
  remove(1);
  db.socket.bind(80);
  const user = db.user.find.call(db.user, 1);
  expect(user).toBeUndefined();
  verify(db.user.delete).calledWith(1);
  verify(db.socket.bind).calledWith(80);
});

test('fails: a command that a compiler rewrote', () => {
  const db = mockDeep('db'); // finds: unverified-mock db.user.delete
  db.user.delete.apply(db.user, [1]);
});

test.each(['call', 'apply', 'bind'])('a member named %s has members of its own', (name) => {
  const db = mockDeep('db');
  when(db[name].find).calledWith(1).thenReturn('row');
  db[name].log.add(db[name].find(1));
  verify(db[name].log.add).calledWith('row');
  verifyNoMoreInteractions(db);
});

test('spyOn gives the member itself, whether or not it has been read', () => {
  const db = mockDeep({ config: { port: 1 } }, 'db');
  for (const owner of [db, db.user, db.config]) {
    const spy = vi.spyOn(owner, 'load');
    spy.mockReturnValue('loaded');
    expect([owner.load(), owner.load === spy, vi.spyOn(owner, 'load') === spy]).toEqual(['loaded', true, true]);
  }
});
