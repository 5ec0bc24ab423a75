// only: vitest4
import { lenient } from 'strict-doubles';
import { debug, when } from 'vitest-when';


test('passes: every line is used, and the library still knows', () => {
  const find = vi.fn().mockReturnValue('other');
  when(find).calledWith('a').thenReturn(1, 2, 3);
  when(find, { times: 1 }).calledWith('a').thenReturn(0);
  expect([find('a'), find('a'), find('b')]).toEqual([0, 1, 'other']);
  expect(debug(find, { log: false }).unmatchedCalls).toEqual([['b']]);
});

test('fails: unused answers', () => {
  const find = when(vi.fn()).calledWith('a').thenResolve(1); // finds: unused-stub find
  when(find).calledWith('a').thenReturn(2);
  when(find).calledWith('b').thenDo(String); // finds: unused-stub find
  find('a');
});

test('fails: a call with other arguments', () => {
  const find = vi.fn();
  when(find).calledWith({ id: 1 }).thenReturn(1); // finds: argument-mismatch find
  find({ id: 2 });
});

test('fails: a call that the fallback answers is no mismatch', () => {
  const find = vi.fn(() => 0);
  when(find).calledWith('a').thenReturn(1); // finds: unused-stub find
  find('b');
});

test('passes: empty answers and lenient doubles need no call', () => {
  const [find, load] = [vi.fn(), lenient(vi.fn())];
  when(find).calledWith('a').thenResolve();
  when(load).calledWith('a').thenReturn(1);
});
