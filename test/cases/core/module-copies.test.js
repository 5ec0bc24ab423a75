// only: jest
import * as shop from './support/shop.js';

vi.mock('./support/shop.js');

test('passes: the test holds a stale copy of the module', () => {
  vi.resetModules();
  const fresh = require('./support/shop.js');
  fresh.ship('parcel');
  expect(fresh.ship).toHaveBeenCalled();
  expect(shop.ship).not.toHaveBeenCalled(); // warns: vacuous-verification shop.ship
});
