import { testRule } from '../../support/rule-tester.js';

const message =
  'cart.net is replaced while the rest of its object runs for real, so the test checks an object that never exists.';
const files = {
  'cart.js': `module.exports = class Cart {
    net() { return 1; }
    gross() { return this.net() * 2; }
    empty() { this.onChange(); }
  };`,
};
const withCart = (body) => ({
  code: `test('a', () => { const cart = new (require('./cart.js'))(); ${body} });`,
  files,
});

const extending = (specifier) => ({
  code: `
    const Cart = require('${specifier}');
    class Basket extends Cart { total() { return this.net(); } }
    test('a', () => { const cart = new Basket(); vi.spyOn(cart, 'net').mockReturnValue(5); cart.total(); });`,
  files: {
    ...files,
    'node_modules/shop/index.js': files['cart.js'],
    'base.js': `const Shop = require('shop'); module.exports = class Base extends Shop {};`,
  },
});

testRule('partial-mock', {
  valid: {
    'a method inherited from a library': extending('shop'),
    "one inherited through a class of the project's": extending('./base.js'),
    'a spy that lets the real method run': withCart(`vi.spyOn(cart, 'net'); cart.gross();`),
    'a method that only outside code calls': withCart(`vi.spyOn(cart, 'net').mockReturnValue(5); cart.net();`),
    'a callback in a field': withCart('cart.onChange = vi.fn(() => 1); cart.empty();'),
    'a double in an object literal': `
      test('a', () => {
        const cart = { net: vi.fn(() => 5), gross() { return this.net() * 2; } };
        cart.gross();
      });`,
  },
  invalid: {
    "a method inherited from a class of the project's": { ...extending('./cart.js'), errors: [{ line: 3, message }] },
    'a spy with an answer': {
      ...withCart(`vi.spyOn(cart, 'net').mockReturnValue(5); cart.gross();`),
      errors: [
        {
          line: 1,
          message,
          detail: 'Called as this.net() at cart.js:3',
          remedy: 'Use the real net, or move it to a collaborator and double that.',
        },
      ],
    },
    'a double that is assigned over a method': {
      ...withCart('cart.net = vi.fn(() => 5); cart.gross();'),
      errors: [{ line: 1, message }],
    },
  },
});
