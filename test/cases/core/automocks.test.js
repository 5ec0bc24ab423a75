// file fails
import * as shop from './support/shop.js';

vi.mock('./support/shop.js'); // warns: unverified-mock shop.audit.write

test('passes: the unverified member is on the shared line', () => {
  shop.audit.write('opened');
  shop.ship('parcel');
  expect(shop.ship).toHaveBeenCalledWith('parcel');
});

test('fails: an answer on an automock', () => {
  shop.stock.mockReturnValue(0); // finds: unused-stub shop.stock
});

test('passes: instances have queues of their own', () => {
  const [first, second] = [new shop.Till(), new shop.Till()];
  first.open.mockReturnValueOnce('first');
  expect(first.open()).toBe('first');
  second.open.mockReturnValue('second');
  expect(second.open()).toBe('second');
  expect(shop.Till).toHaveBeenCalledTimes(2);
});

test("passes: the prototype's answer serves an instance, which is verified on itself", () => {
  shop.Till.prototype.open.mockReturnValueOnce('any');
  const till = new shop.Till();
  expect(till.open()).toBe('any');
  till.print('receipt');
  expect(till.print).toHaveBeenCalledWith('receipt');
});

test('fails: an answer on an instance', () => {
  const till = new shop.Till();
  till.open.mockReturnValue('never'); // finds: unused-stub till.open
});
