import { expect, test } from 'vitest';
import { testRule } from '../../support/rule-tester.js';
import { runSample } from '../../support/sample-runner.js';

const message = (count, value) =>
  `${count} assertions in a row pick fields of ${value}, so a failure shows only the first that is wrong.`;
const withOrder = (assertions, name = 'order') => `
  test('a', () => {
    const ${name} = new (class { id = 1; note = null; lines = [4, 5, 6, 7]; buyer = { id: 2, tags: [{ name: 'new' }, {}] }; get total() { return 22; } getId() { return 1; } isPaid() { return false; } })();
    ${assertions}
  });`;
const picks = (name) =>
  `expect(${name}.id).toBe(1); expect(${name}.note).toBeNull(); expect(${name}.buyer.id).toEqual(2);`;
const TWO = 'expect(order.id).toBe(1); expect(order.note).toBeNull();';
const lines = (...indexes) => indexes.map((index) => `expect(order.lines[${index}]).toBe(${index + 4});`).join(' ');
const rewritten = (assertions, count, value, detail) => ({
  code: withOrder(assertions),
  errors: [{ line: 3, message: message(count, value), detail, double: null }],
});

const invalid = {
  'three of its fields': rewritten(
    picks('order'),
    3,
    'order',
    'expect(order).toMatchObject({ id: 1, note: null, buyer: { id: 2 } });',
  ),
  'a length and its indexes': rewritten(
    `expect(order.lines).toHaveLength(4); ${lines(0, 1, 2, 3)}`,
    5,
    'order.lines',
    'expect(order.lines).toMatchObject([4, 5, 6, 7]);',
  ),
  'the first items of a list': rewritten(
    lines(0, 1, 2),
    3,
    'order.lines',
    'expect(order.lines).toMatchObject({ 0: 4, 1: 5, 2: 6 });',
  ),
  'picks through variables': rewritten(
    `const { buyer } = order; expect(buyer.id).toBe(2); const [tag] = buyer.tags; expect(tag.name).toBe('new'); expect(order.total).toBe(22);`,
    3,
    'order',
    `expect(order).toMatchObject({ buyer: { id: 2, tags: { 0: { name: 'new' } } }, total: 22 });`,
  ),
  toHaveProperty: rewritten(
    `${TWO} expect(order).toHaveProperty('buyer.id', 2);`,
    3,
    'order',
    'expect(order).toMatchObject({ id: 1, note: null, buyer: { id: 2 } });',
  ),
  getters: rewritten(
    'expect(order.getId()).toBe(1); expect(order.isPaid()).toBe(false); expect(order.total).toBe(22);',
    3,
    'order',
    'expect({ id: order.getId(), isPaid: order.isPaid(), total: order.total }).toEqual({ id: 1, isPaid: false, total: 22 });',
  ),
  'a missing field and a whole object, which stay': rewritten(
    `${picks('order')} expect(order.gift).toBeUndefined(); expect(order.buyer.tags).toEqual([{ name: 'new' }, {}]);`,
    5,
    'order',
    'expect(order).toMatchObject({ id: 1, note: null, buyer: { id: 2 } });\n// and 2 more assertions, as before',
  ),
};

testRule('field-by-field', {
  valid: {
    'two in a row': withOrder(TWO),
    'a statement between them': withOrder(`${TWO} order.id += 1; expect(order.buyer.id).toBe(2);`),
    'a variable from before a change': withOrder(
      `const { buyer } = order; order.buyer = null; ${TWO} expect(buyer.id).toBe(2);`,
    ),
    'a length without its items': withOrder(`${TWO} expect(order.lines.length).toBe(4);`),
    'a matcher that states no value': withOrder(`${TWO} expect(order.buyer).toBeTruthy();`),
    'one field twice': withOrder(`${TWO} expect(order.id).toBe(1);`),
    'a list with gaps': withOrder(lines(0, 1, 3)),
    'a global': withOrder(picks('window'), 'window'),
    'a function': `test('a', () => { const f = Object.assign(() => {}, { id: 1, note: null, buyer: { id: 2 } }); f(); ${picks('f')} });`,
  },
  invalid,
});

test.for(Object.entries(invalid))('the rewrite of %s passes', async ([, { errors }]) => {
  const { outcomes } = await runSample(withOrder(errors[0].detail));
  expect(outcomes[0].errors).toEqual([]);
});

test('the rewrite of a long run is short', async () => {
  const keys = Array.from({ length: 130 }, (_, index) => `field${index}`);
  const code = `test('a', () => {
    const row = { ${keys.map((key) => `${key}: 1`)} };
    ${keys.map((key) => `expect(row.${key}).toBe(1);`).join('\n')}
  });`;
  const { findings } = await runSample(code, { config: { rules: { 'field-by-field': 'warn' } } });
  expect(findings[0].detail.split('\n').slice(14)).toEqual([
    '  field13: 1,',
    '});',
    '// and 116 more assertions, as before',
  ]);
});
