const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
let cleanUp = () => {};
afterEach(() => cleanUp());

describe('an inner block', () => {
  afterEach(() => pause(1));

  test('passes: the outer hook uses the answer and verifies the mock', () => {
    const [release, close] = [vi.fn().mockReturnValue(true), vi.fn()];
    close();
    cleanUp = () => expect([release(), close.mock.calls.length]).toEqual([true, 1]);
  });

  test('passes: a call while cleaning up', () => {
    cleanUp = vi.fn();
  });
});

describe('late calls', () => {
  let late;

  test('passes: its mock is called after it ended', () => {
    late = vi.fn();
  });

  test('passes: and this one is not blamed', () => late());
});

test('fails by itself: a timeout is no finding', async () => {
  const slow = vi.fn().mockReturnValue(1);
  await new Promise(() => {});
  slow();
}, 20);

test('fails: with fake timers left on', () => {
  cleanUp = () => {};
  vi.useFakeTimers();
  vi.fn().mockReturnValue(1); // finds: unused-stub
});
