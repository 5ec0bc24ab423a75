let open;
const gate = new Promise((resolve) => (open = resolve));
const audit = vi.fn();

test.concurrent('passes: uses its answer after the others have run', async () => {
  const [slow, send] = [vi.fn().mockReturnValue('late'), vi.fn()];
  await gate;
  send(slow());
  audit();
  expect(send).toHaveBeenCalledWith('late');
  expect(audit).toHaveBeenCalled();
});

test.concurrent('fails: gives an answer while the first waits', async () => {
  await Promise.resolve();
  vi.fn().mockReturnValue('never'); // finds: unused-stub
});

test.concurrent('fails: leaves a mock unverified', async () => {
  const send = vi.fn(); // finds: unverified-mock
  await new Promise((resolve) => setTimeout(resolve, 5));
  send();
  open();
});

test('fails: a test after them', () => {
  vi.fn().mockReturnValue('never'); // finds: unused-stub
});
