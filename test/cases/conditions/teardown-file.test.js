// only: vitest3 vitest4 vitest5
/* eslint-disable no-empty-pattern -- Vitest requires a fixture to destructure its context */
// file fails
const mailer = { flush: vi.fn(() => 'sent'), close: vi.fn() };

const it = test.extend({
  server: [async ({}, use) => {
    const server = {
      stop: vi.fn(() => 'stopped'),
      restart: vi.fn(() => 'up'), // finds: unused-stub server.restart
    };
    await use(server);
    expect([server.stop(), mailer.flush()]).toEqual(['stopped', 'sent']);
    expect(mailer.close).toHaveBeenCalledTimes(1);
  }, { scope: 'file' }],
});

it("passes: a file's fixture uses and verifies in its teardown", ({ server }) => {
  mailer.close(server);
});
