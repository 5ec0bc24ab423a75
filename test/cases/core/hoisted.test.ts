// only: vitest
import { audit, ship, stock } from './support/shop.js';

const before = vi.fn<() => number>();
const clock = vi.hoisted(() => ({
  now: vi.fn<() => number>(() => 1),
  zone: vi.fn(() => 'UTC'), // warns: unused-stub
}));

vi.mock('./support/shop.js', () => ({ stock: vi.fn(() => 0), ship: vi.fn(), audit: {} }));

test('passes: hoisted code keeps its lines', () => {
  before.mockReturnValue(2);
  expect([before(), clock.now(), stock(), audit, typeof ship]).toEqual([2, 1, 0, {}, 'function']);
});
