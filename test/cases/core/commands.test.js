import { greet, sell } from './support/counter.js';

test('passes: code in another file uses the result', async () => {
  const names = { find: vi.fn() };
  expect(await greet(names)).toBe('Hello, stranger');
});

test('fails: code in another file throws the result away', async () => {
  const till = { isOpen: vi.fn(), ring: vi.fn() }; // finds: unverified-mock till.ring
  await sell(till, { info: vi.fn(), warn: vi.fn(), error: vi.fn() });
});

test('passes: a microtask comes after a synchronous body', () => {
  const proceed = vi.fn();
  Promise.resolve().then(() => {
    proceed();
  });
});

test('fails: a microtask that the body awaits', async () => {
  const proceed = vi.fn(); // finds: unverified-mock proceed
  await Promise.resolve().then(() => {
    proceed();
  });
});

test('fails: disposal erases no call', () => {
  const disk = { write() {} };
  const write = vi.spyOn(disk, 'write').mockImplementation(() => {}); // finds: unverified-mock disk.write
  disk.write('a');
  write[Symbol.dispose]?.();
});
