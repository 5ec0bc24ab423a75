import { expect, test } from 'vitest';
import { runSample } from '../../support/sample-runner.js';

/** The least that looks like jest-when to its adapter. The cases run the real one. */
const IMITATION = `
exports.mockReturnValue = function mockReturnValue(fn, matchers) {
  fn.__whenMock__ = { nextCallMockId: 1, callMocks: [{ id: 0, matchers, mockImplementation() {}, called: false }] };
  fn.mockImplementation(() => 1);
};`;

const libraryFiles = (name, version, code) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version }),
  [`node_modules/${name}/index.js`]: code,
});

test.for([
  ['4.0.0', ['unused-stub'], undefined],
  ['5.0.0', [], [expect.stringContaining('does not know jest-when 5.0.0')]],
])('an unused answer through version %s gives %j', async ([version, rules, notices]) => {
  const code = `test('a', () => { require('jest-when').mockReturnValue(vi.fn(), [1]); });`;
  const { findings, record } = await runSample(code, { files: libraryFiles('jest-when', version, IMITATION) });
  expect([findings.map(({ rule }) => rule), record.notices]).toEqual([rules, notices]);
});

test('a version that looks nothing like the known ones gets a notice too, once it is used', async () => {
  const files = libraryFiles('vitest-mock-extended', '99.0.0', 'exports.mock = (vi) => ({ a: vi.fn(), b: vi.fn() });');
  const notices = async (body) => (await runSample(`test('a', () => { ${body} });`, { files })).record.notices ?? [];
  const isAboutIt = (notice) => notice.includes('vitest-mock-extended 99.0.0');
  expect((await notices(`require('vitest-mock-extended');`)).filter(isAboutIt)).toHaveLength(0);
  expect((await notices(`require('vitest-mock-extended').mock(vi);`)).filter(isAboutIt)).toHaveLength(1);
});
