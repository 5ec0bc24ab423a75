import { configure } from 'strict-doubles';
import * as shop from './support/cart.js';

configure({ rules: { 'unused-module-mock': 'warn' } });

vi.mock('../strict/support/cart.js', () => ({ open: true }));
vi.mock('./support/cart.js', () => ({ open: true }));
vi.mock('node:zlib', () => ({ gzip: () => 'stubbed' })); // warns: unused-module-mock
vi.mock('node:dns'); // warns: unused-module-mock
vi.mock('node:punycode', () => ({ version: 'stubbed' }));

test('passes: a mock may be loaded by a test', async () => {
  const { version } = typeof jest === 'undefined' ? await import('node:punycode') : require('node:punycode');
  expect([shop.open, version]).toEqual([true, 'stubbed']);
});
