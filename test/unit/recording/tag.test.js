import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { createTag } from '../../../src/recording/tag.ts';

test('a tag holds its last value for that function alone', () => {
  const [tag, other] = [createTag(), createTag()];
  const target = () => {};
  tag.set(target, 'first');
  tag.set(target, 'last');
  const relatives = [Object.setPrototypeOf(() => {}, target), new Proxy(target, {}), target.bind(null)];
  expect([tag.get(target), other.get(target), ...relatives.map(tag.get)]).toEqual(['last', ...Array(4)]);
});

test.each([undefined, null, 1, 'text', {}])('%s has no tag', (value) => {
  expect(createTag().get(value)).toBeUndefined();
});

test('a tag does not show', () => {
  const target = () => {};
  const look = () => [Object.getOwnPropertyDescriptors(target), inspect(target, { showHidden: true })];
  const before = look();
  createTag().set(target, 'value');
  expect(look()).toEqual(before);
});

test('a tag runs no trap of a proxy', () => {
  const tag = createTag();
  const { proxy, revoke } = Proxy.revocable(() => {}, {});
  revoke();
  tag.set(proxy, 'value');
  expect(tag.get(proxy)).toBe('value');
});
