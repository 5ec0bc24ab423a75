// file fails
import { audit, ship, stock } from './support/shop.js';

vi.mock('./support/shop.js', () => ({
  stock: vi.fn(() => 0),
  ship: vi.fn(), // finds: unverified-mock ship
  audit: { write: vi.fn().mockReturnValue('ok') }, // warns: unused-stub audit.write
}));

test('passes: the faults are on shared lines', () => {
  ship(stock());
});
