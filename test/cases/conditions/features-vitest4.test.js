// only: vitest4 vitest5
let verify = () => {};
aroundEach(async (run) => {
  await run();
  verify();
});

test('passes: an aroundEach hook verifies', () => {
  const close = vi.fn();
  close();
  verify = () => expect(close).toHaveBeenCalled();
});

test('fails: chai-style assertions verify, and are watched', () => {
  verify = () => {};
  const [send, save, order] = [vi.fn(), vi.fn(), {}];
  send();
  save(order);
  order.id = 1;
  expect(send).to.have.callCount(1);
  expect(save).to.have.been.calledWith({ id: 1 }); // finds: mutated-argument save
  vi.fn().mockThrow(new Error('offline')); // finds: unused-stub
});
