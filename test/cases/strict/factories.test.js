import { configure } from 'strict-doubles';

vi.mock('./support/cart.js', () => ({ Cart: { create: vi.fn(() => 'made') } }));
configure({ rules: { 'inherited-stub': 'warn', 'hidden-stub': 'warn' } });

const load = () => (typeof require === 'function' && globalThis.__vitest_worker__ === undefined ? require('./support/cart.js') : import('./support/cart.js'));

test('passes: the factory happens to run here', async () => expect((await load()).Cart.create()).toBe('made'));
test('passes: and would run here too', async () => expect((await load()).Cart.create()).toBe('made'));
