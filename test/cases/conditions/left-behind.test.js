// A line that one test wrote, and that runs during a later one.
const load = (path) => (typeof jest === 'undefined' ? import(/* @vite-ignore */ path) : require(path));
const open = vi.fn();
const ring = vi.fn();
let checkAgain;

test('passes: writes an answer, a factory and a check', async () => {
  open.mockImplementation(() => ({ read: vi.fn(() => 'text'), close: vi.fn() }));
  const file = open();
  file.close(file.read());
  expect(file.close).toHaveBeenCalledWith('text');

  vi.doMock('./support/ledger.js', () => ({ total: vi.fn(() => 7) }));
  expect((await load('./support/ledger.js')).total()).toBe(7);

  ring();
  expect(ring).toHaveBeenCalledTimes(1);
  checkAgain = () => ring.mock.calls.length > 0 && expect(ring).toHaveBeenCalled();
});

test('passes: runs all three, and wrote none', async () => {
  open().close();
  vi.resetModules();
  expect(await load('./support/ledger.js')).toHaveProperty('total');
  checkAgain();
});

test('fails: a function that the test wrote itself', () => {
  const connect = () => ({ send: vi.fn(() => 'ok') }); // finds: unused-stub
  expect(connect()).toHaveProperty('send');
});
