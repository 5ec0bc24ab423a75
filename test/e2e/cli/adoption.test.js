import { expect, test } from 'vitest';
import { newcomer } from '../../support/cli.js';
import { DISTINCT_RUNNERS, isJest } from '../../support/project.js';

const TESTS = `const rates = { lookUp: vi.fn(), unused: vi.fn(() => 1) };
test('adds tax', () => {
  rates.lookUp.mockReturnValueOnce(2).mockReturnValueOnce(3);
  vi.spyOn(Math, 'abs');
  vi.spyOn(Math, 'sign').mockReturnValue(1);
  expect(rates.lookUp()).toBe(2);
});
`;

test.for(DISTINCT_RUNNERS)('%s: init, baseline, a new dead stub, and fix', async (runner) => {
  const config = isJest(runner) ? {} : { 'vitest.config.mjs': 'export default { test: { globals: true } };' };
  const project = newcomer(runner, { 'a.test.js': TESTS, ...config });
  const read = () => project.read('a.test.js').replaceAll('jest.', 'vi.');

  expect((await project.command(['init'])).status).toBe(0);
  const recorded = await project.command(['baseline']);
  expect(recorded.stdout).toContain('strict-doubles.baseline.json has 4 entries: 4 added, 0 removed.');
  expect(recorded.status).toBe(0);

  // The old findings move, and one gets a twin. The runner's own reporter shows that the baseline needs none of ours.
  project.edit('a.test.js', '(3);', '(\n    3,\n  );\n  rates.lookUp.mockReturnValueOnce(3);');
  const red = await project.test([isJest(runner) ? '--reporters=default' : '--reporter=default']);
  expect([...new Set(red.output.match(/a\.test\.js:\d+:\d+/g))]).toEqual(['a.test.js:6:16']);
  expect(red.status).toBe(1);

  const fixed = await project.command(['fix']);
  expect(fixed.stdout).toBe(`Removed:
  a.test.js:1:${isJest(runner) ? 49 : 45} rates.unused
  a.test.js:3:39 rates.lookUp
  a.test.js:6:16 rates.lookUp
  a.test.js:7:${isJest(runner) ? 8 : 6} Math.abs

Left:
  a.test.js:8:${isJest(runner) ? 28 : 26} Math.sign: real code could run in its place

Removed 3 unused answers and 1 unread spy. Left 1 unused answer and 0 unread spies.
To drop their entries from the baseline, run: npx strict-doubles baseline --prune
`);
  expect(fixed.status).toBe(0);
  expect(read()).toBe(`const rates = { lookUp: vi.fn(), unused: vi.fn() };
test('adds tax', () => {
  rates.lookUp.mockReturnValueOnce(2);
  vi.spyOn(Math, 'sign').mockReturnValue(1);
  expect(rates.lookUp()).toBe(2);
});
`);
});
