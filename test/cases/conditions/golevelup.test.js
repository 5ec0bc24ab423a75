// only: jest30
import { EventEmitter } from 'node:events';
import { createMock } from '@golevelup/ts-jest';
import { lenient } from 'strict-doubles';


test('fails: unverified commands, at any depth', () => {
  const users = createMock(); // finds: unverified-mock users.save
  const app = createMock(); // finds: unverified-mock app.db.close
  users.save('row');
  app.db.close();
});

test('passes: verified commands, stubs, queries and loggers', () => {
  const [users, logger] = [createMock({ remove: vi.fn(), count: () => 1 }), createMock()];
  users.find.mockReturnValue('row');
  users.save(users.find(), users.count(), users.builder().where());
  users.remove('row');
  logger.warn('slow');
  expect(users.save).toHaveBeenCalledTimes(1);
  expect(users.remove).toHaveBeenCalledWith('row');
});

test('passes: probing by a framework or by the language', async () => {
  const users = await createMock();
  new EventEmitter().on('init', users.onModuleInit).emit('init');
  JSON.stringify(users);
  users.toString();
});

test('passes: lenient covers the object, or one member', () => {
  const [users, app] = [lenient(createMock()), createMock()];
  users.db.save('row');
  lenient(app.close)();
});

test('passes: placeholders', () => {
  const start = (server) => void server.listen();
  start(createMock());
  const builder = { useMocker: (make) => start(make()) };
  builder.useMocker(() => createMock());
});

describe('a shared mock object', () => {
  const mailer = createMock();

  test('passes: one test sends', () => {
    mailer.send('a');
  });

  test('passes: another verifies', () => {
    mailer.send('b');
    expect(mailer.send).toHaveBeenLastCalledWith('b');
  });
});
