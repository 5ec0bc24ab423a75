// only: vitest
import { balance, post } from './support/ledger.js';

vi.mock('./support/ledger.js', { spy: true });

const withCloser = test.extend({
  closer: async ({ task }, use) => {
    const closer = {};
    await use(closer);
    closer.run?.();
  },
});

test('passes: onTestFinished and the clean-up of a hook come first', ({ onTestFinished }) => {
  const release = vi.fn().mockReturnValue(true);
  onTestFinished(() => void release());
});

withCloser("passes: a fixture's clean-up comes first", ({ closer }) => {
  closer.run = vi.fn().mockReturnValue(true);
});

withCloser('fails: a test with fixtures owns its lines', ({ closer }) => {
  closer.other = vi.fn().mockReturnValue(true); // finds: unused-stub closer.other
});

test('fails: a module that is spied on as a whole owes nothing but its answers', () => {
  expect(post('fee')).toBe('posted fee');
  balance.mockReturnValueOnce(0); // finds: unused-stub balance
});

test('fails: vi.mockObject', () => {
  const bank = vi.mockObject({ rate: () => 1, accounts: { close: () => true } }); // finds: unverified-mock bank.accounts.close
  bank.rate.mockReturnValue(2);
  bank.accounts.close(bank.rate());
});

test("passes: expect.soft, expect.poll and the test's own expect verify", async (context) => {
  const [soft, polled, local] = [vi.fn(), vi.fn(), vi.fn()];
  soft();
  local();
  setTimeout(polled, 5);
  expect.soft(soft).toHaveBeenCalled();
  await expect.poll(() => polled, { interval: 1 }).toHaveBeenCalled();
  context.expect(local).toHaveBeenCalledOnce();
});

test('fails by itself: a soft failure is a failure', () => {
  vi.fn().mockReturnValue(1);
  expect.soft(1).toBe(2);
});
