// only: jest
import { lenient } from 'strict-doubles';
import * as shop from './support/shop.js';

vi.mock('./support/shop.js');

test('passes: the test holds a stale copy of the module', () => {
  vi.resetModules();
  lenient(require('./support/shop.js')).ship('parcel');
  expect(shop.ship).not.toHaveBeenCalled(); // warns: vacuous-verification shop.ship
});
