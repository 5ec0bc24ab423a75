// only: vitest4 vitest5
// Vitest copies the value for its diff, and the getter throws on the copy. That skips the test's remaining hooks.
class Vault {
  #code = 1;
  get code() {
    return this.#code;
  }
}
const breakDiff = () => expect(new Vault()).toMatchObject({ code: 2 });

aroundEach((run) => run());

test('fails by itself, and gets no finding', () => {
  vi.fn(() => 1);
  breakDiff();
});

test('fails: the next test is judged', () => {
  vi.fn(() => 1); // finds: unused-stub
});

test('fails in its clean-up, and gets no finding', ({ onTestFinished }) => {
  vi.fn(() => 1);
  onTestFinished(breakDiff);
});

let attempts = 0;
test('fails: a retry is judged by itself', { retry: 1 }, () => {
  if ((attempts += 1) === 1) breakDiff();
  vi.fn(() => 1); // finds: unused-stub
});

describe.concurrent('side by side', () => {
  test('fails by itself', async () => {
    await Promise.resolve();
    breakDiff();
  });

  test('fails: its neighbour is judged', async () => {
    await new Promise((resolve) => setTimeout(resolve, 5));
    vi.fn(() => 1); // finds: unused-stub
  });
});

test('fails: the last test is judged', () => {
  const send = vi.fn(); // finds: unverified-mock
  send();
});
