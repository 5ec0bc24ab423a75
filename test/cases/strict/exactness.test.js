import { atLeast, configure, mock, times, verify, verifyNoMoreInteractions } from 'strict-doubles';

configure({ preset: 'strict' });

describe('shared lines', () => {
  const audit = vi.fn(); // finds: unverified-mock audit
  let stock;
  beforeEach(() => {
    audit.mockClear();
    stock = vi.fn().mockReturnValue(5); // finds: unused-stub stock
  });

  test('passes: uses one and verifies the other', () => {
    audit(stock());
    expect(audit.mock.calls).toEqual([[5]]);
  });
  test('fails: does not use the answer', () => {});
  test('fails: does not verify the mock', () => void audit(stock()));
});

test('fails: a placeholder and an explicit undefined are mocks', () => {
  [1].forEach(vi.fn()); // finds: unverified-mock
  const save = vi.fn().mockReturnValue(undefined); // finds: unverified-mock save
  save();
});

test('passes: every call and the count, in each way', () => {
  const [charge, refund] = [vi.fn(), vi.fn()];
  [10, 10, 20, 30].forEach((cents) => charge(cents));
  expect(charge).toHaveBeenCalledTimes(4);
  expect(charge).toHaveBeenCalledWith(10);
  expect(charge).toHaveBeenNthCalledWith(3, 20);
  expect(charge).toHaveBeenLastCalledWith(30);
  refund(5);
  refund(5);
  verify(refund, times(2)).calledWith(5);
});

test('fails: no count', () => {
  const charge = vi.fn(); // finds: uncounted-mock charge
  const bank = mock('bank'); // finds: uncounted-mock bank.refund
  charge(10);
  bank.refund(5);
  expect(charge).toHaveBeenCalledWith(10);
  expect(charge).not.toHaveBeenCalledTimes(2);
  verify(bank.refund, atLeast(1)).calledWith(5);
});

test('fails: a call that nothing covers', () => {
  const charge = vi.fn(); // finds: unverified-call charge
  const bank = mock('bank'); // finds: unverified-call bank.refund
  [10, 99].forEach((cents) => [charge(cents), bank.refund(cents)]);
  expect(charge).toHaveBeenCalledTimes(2);
  expect(charge).toHaveBeenNthCalledWith(1, 10);
  verify(bank.refund).calledWith(10);
});

test('passes: verifyNoMoreInteractions covers the rest', () => {
  const charge = vi.fn();
  charge(10);
  verify(charge, atLeast(1)).calledWith(10);
  verifyNoMoreInteractions(charge);
});
