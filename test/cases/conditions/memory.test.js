import v8 from 'node:v8';
import vm from 'node:vm';
import { verify, when } from 'strict-doubles';

v8.setFlagsFromString('--expose-gc');
const collect = vm.runInNewContext('gc');
const references = [];
const tracked = (value) => (references.push(new WeakRef(value)), value);
const shared = vi.fn();

afterEach(() => void vi.clearAllMocks());

test('passes: hands objects to doubles, to answers and to assertions', () => {
  const [own, find] = [vi.fn(), vi.fn()];
  when(find).calledWith(1).thenReturn('found');
  own(tracked({ id: 1 }), find(1));
  shared({ nested: tracked({ id: 2 }) });
  verify(own).calledWith(tracked({ id: 1 }), 'found');
  expect(shared).toHaveBeenCalledWith({ nested: { id: 2 } });
});

test('passes: a later call is the last one seen', () => {
  shared('later');
  expect(shared).toHaveBeenCalledWith('later');
});

test('passes: nothing holds those objects any more', async () => {
  await new Promise((resolve) => setTimeout(resolve));
  collect();
  expect(references.map((reference) => reference.deref())).toEqual([undefined, undefined, undefined]);
});
