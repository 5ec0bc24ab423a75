import { expect, test } from 'vitest';
import { runSample } from '../../support/sample-runner.js';

/** The least that looks like jest-when to its adapter. The cases run the real one. */
const IMITATION = `
exports.mockReturnValue = function mockReturnValue(fn, matchers) {
  fn.__whenMock__ = { nextCallMockId: 1, callMocks: [{ id: 0, matchers, mockImplementation() {}, called: false }] };
  fn.mockImplementation(() => 1);
};`;

test.for([
  ['4.0.0', ['unused-stub']],
  ['5.0.0', []],
])('an unused answer through version %s gives %j', async ([version, rules]) => {
  const files = {
    'node_modules/jest-when/package.json': JSON.stringify({ name: 'jest-when', version }),
    'node_modules/jest-when/index.js': IMITATION,
  };
  const code = `test('a', () => { require('jest-when').mockReturnValue(vi.fn(), [1]); });`;
  const { findings } = await runSample(code, { files });
  expect(findings.map(({ rule }) => rule)).toEqual(rules);
});
