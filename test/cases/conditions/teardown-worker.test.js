// only: vitest3 vitest4 vitest5
/* eslint-disable no-empty-pattern -- Vitest requires a fixture to destructure its context */
// file fails
const lock = { release: vi.fn(() => true) };
const clock = { now: vi.fn(() => 0) }; // finds: unused-stub clock.now

const it = test.extend({
  browser: [async ({}, use) => {
    const browser = { quit: vi.fn(() => 'gone'), open: vi.fn() };
    await use(browser);
    expect([browser.quit(), lock.release()]).toEqual(['gone', true]);
  }, { scope: 'worker' }],
});

it("passes: a worker's fixture uses answers after the file has ended", ({ browser }) => {
  expect([browser, clock]).toHaveLength(2);
});

it("fails: a test's own answer on its double", ({ browser }) => {
  browser.open.mockReturnValue('page'); // finds: unused-stub browser.open
});
