// only: vitest4 vitest5
// file fails
import { aroundAll } from 'vitest';

const tracer = {
  end: vi.fn(() => 'ended'),
  abort: vi.fn(() => 'aborted'), // finds: unused-stub tracer.abort
};

aroundAll(async (run) => {
  await run();
  expect(tracer.end()).toBe('ended');
});

test('passes: the last half of aroundAll is still part of the file', () => {
  expect(tracer.end).toBeDefined();
});
