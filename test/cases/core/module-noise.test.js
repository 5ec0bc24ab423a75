// file fails
import { logger, register, send } from './support/shop.js';

vi.mock('./support/shop.js', () => ({
  logger: { trace: vi.fn(), success: vi.fn() },
  register: vi.fn(),
  send: vi.fn(), // finds: unverified-mock send
}));

register('called as the file loads');

test("passes: a mocked module's logger is a silenced console", () => {
  logger.trace('starting');
  send();
  logger.success('sent');
});
