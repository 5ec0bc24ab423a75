import { any, configure, verify } from 'strict-doubles';

configure({ rules: { 'loose-argument': 'warn' } });

test('passes: loose here, and pinned in a later test on a double of the same name', () => {
  const save = vi.fn();
  save({ id: 1 });
  expect(save).toHaveBeenCalled();
});

test('passes: pins it', () => {
  const save = vi.fn();
  save({ id: 2 });
  expect(save).toHaveBeenCalledWith({ id: expect.any(Number) });
});

test('passes: nothing pins these', () => {
  const [publish, notify, send] = [vi.fn(), vi.fn(), vi.fn()];
  [publish, notify, send].forEach((double) => double({ id: 1 }));
  expect(publish).toHaveBeenCalledTimes(1); // warns: loose-argument publish
  expect(notify).toHaveBeenCalledWith(expect.any(Object)); // warns: loose-argument notify
  verify(send).calledWith(any()); // warns: loose-argument send
});

test('passes: there is nothing to pin', () => {
  const [close, subscribe, never] = [vi.fn(), vi.fn(), vi.fn()];
  close();
  subscribe(() => {}, undefined);
  expect(close).toHaveBeenCalled();
  expect(subscribe).toHaveBeenCalled();
  expect(never).toHaveBeenCalledTimes(0);
});

test('passes: the answer is worked out from the arguments', () => {
  const charge = vi.fn((cents) => cents * 2);
  expect(charge(5)).toBe(10);
  expect(charge).toHaveBeenCalledTimes(1);
});
