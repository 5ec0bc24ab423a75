// These read each runner's own results and resets.
import { equal } from 'node:assert';

expect.extend({ toBeShort: (text) => ({ pass: text.length < 3, message: () => 'too long' }) });
const ignoring = async (work) => {
  try {
    await work();
  } catch {
    // The code under test goes on.
  }
};
const door = { open() {} };

test('passes: assertions of three kinds fail inside answers', async () => {
  const byNode = vi.fn((size) => equal(size, 1)); // warns: swallowed-failure
  const byCustom = vi.fn((text) => expect(text).toBeShort()); // warns: swallowed-failure
  const later = vi.fn(async (size) => expect(await size).toBe(1)); // warns: swallowed-failure
  for (const work of [() => byNode(2), () => byCustom('long'), () => later(2)]) await ignoring(work);
});

test("passes: an answer's callback asserts, and the code handles that", async () => {
  const each = vi.fn((visit) => visit(2));
  await ignoring(() => each((size) => equal(size, 1)));
});

describe('a spy that outlives its test', () => {
  const open = vi.spyOn(door, 'open');
  const tidy = () => vi.restoreAllMocks();

  test('passes: a helper restores it only after the act', () => {
    door.close?.();
    tidy();
    expect(open).not.toHaveBeenCalled();
  });

  test('passes: it was restored before this test', () => {
    door.open();
    expect(open).not.toHaveBeenCalled(); // warns: vacuous-verification
  });
});

test('passes: a reset erases the calls before they are counted', () => {
  const knock = vi.fn();
  [1].forEach(knock);
  vi.clearAllMocks();
  expect(knock.mock.calls.length).toBe(0); // warns: vacuous-verification
});
