import { testRule } from '../../support/rule-tester.js';

const message = (count, value) =>
  `${count} assertions in a row pick fields of ${value}, so a failure shows one field and a wrong extra one passes.`;
const withOrder = (assertions, name = 'order') => `
  test('a', () => {
    const ${name} = { id: 1, note: null, lines: [4, 5, 6, 7], buyer: { id: 2 } };
    ${assertions}
  });`;
const picks = (name) =>
  `expect(${name}.id).toBe(1); expect(${name}.note).toBeNull(); expect(${name}.buyer.id).toEqual(2);`;
const TWO = 'expect(order.id).toBe(1); expect(order.note).toBeNull();';
const lines = (...indexes) => indexes.map((index) => `expect(order.lines[${index}]).toBe(${index + 4});`).join('\n');

testRule('field-by-field', {
  valid: {
    'two in a row': withOrder(TWO),
    'a statement between them': withOrder(`${TWO} order.id += 1; expect(order.buyer.id).toBe(2);`),
    'a length': withOrder(`${TWO} expect(order.lines.length).toBe(4);`),
    'a matcher that states no value': withOrder(`${TWO} expect(order.buyer).toBeTruthy();`),
    'one field twice': withOrder(`${TWO} expect(order.id).toBe(1);`),
    'a list with gaps': withOrder(lines(0, 1, 3)),
    'a global': withOrder(picks('window'), 'window'),
  },
  invalid: {
    'three fields': {
      code: withOrder(picks('order')),
      errors: [
        {
          line: 3,
          message: message(3, 'order'),
          detail: 'expect(order).toEqual({ id: 1, note: null, buyer: { id: 2 } });',
          remedy: 'Compare it once, as shown. toEqual needs every field; toMatchObject takes just those that matter.',
          double: null,
        },
      ],
    },
    'the items of a list, once for the whole run': {
      code: withOrder(lines(0, 1, 2, 3)),
      errors: [{ line: 3, message: message(4, 'order.lines'), detail: 'expect(order.lines).toEqual([4, 5, 6, 7]);' }],
    },
    'an error, which equals no plain object': {
      code: withOrder(picks('error'), 'error'),
      errors: [
        {
          line: 3,
          message: message(3, 'error'),
          detail: 'expect(error).toMatchObject({ id: 1, note: null, buyer: { id: 2 } });',
        },
      ],
    },
  },
});
