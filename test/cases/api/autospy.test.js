// only: vitest
import { verify, when } from 'strict-doubles';
import { zone } from './support/clock.js';

vi.mock('./support/clock.js', { spy: true });

test('a module that is spied on falls back on its real code', () => {
  when(zone).calledWith('Oslo').thenReturn('stubbed');
  expect([zone('Oslo'), zone('Rome')]).toEqual(['stubbed', 'real Rome']);
});

test("a verify counts for the test's own expect", ({ expect }) => {
  expect.assertions(1);
  zone('Oslo');
  verify(zone).calledWith('Oslo');
});

test.fails('a mismatch in a test that is expected to fail is no finding', () => {
  const find = vi.fn();
  when(find).calledWith('a').thenReturn(1);
  find('b');
});
