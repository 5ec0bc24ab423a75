import { test } from 'vitest';
import { RUNNERS, runProject } from '../../support/project.js';
import { family, steady } from '../../support/report.js';

const files = {
  'findings.test.js': `import { lenient } from 'strict-doubles';
const shared = vi.fn();
beforeEach(() => {
  shared.mockReturnValue('never asked');
});
afterAll(() => {
  throw new Error('the clean-up failed');
});
describe('price', () => {
  test('adds tax', () => {
    const rates = { lookUp: vi.fn() };
    rates.lookUp.mockReturnValue(0.2);
  });
  test('is lenient', () => {
    const rates = { lookUp: lenient(vi.fn()) };
    rates.lookUp.mockReturnValue(0.2);
  });
});
test.todo('is planned');
`,
  'errors.test.js': `import { parse } from './parse.js';
test('throws from the code under test', () => {
  console.log('about to parse');
  parse('{');
});
test('throws what is no error', () => {
  throw { code: 7 };
});
test('runs out of time', () => new Promise(() => {}), 10);
test('fails a matcher that has no diff of ours', () => {
  expect(() => {}).toThrow();
});
test('fails a snapshot', () => {
  expect({ id: 2 }).toMatchInlineSnapshot(\`
    {
      "id": 1,
    }
  \`);
});
test.skip('is skipped', () => {});
`,
  'parse.js': `export function parse(text) {
  throw new Error('cannot parse ' + text, { cause: new RangeError('the text ends too soon') });
}
`,
  'unloadable.test.js': `throw new Error('the file does not load');
`,
};

test.for(RUNNERS)('%s shows each finding once, and loses no other error', async (runner, { expect }) => {
  const { output, root, status } = await runProject(runner, files);
  // Vitest 5 has a name for a timeout, and maps a call of an import to another column.
  const text = steady(output, root).replace('TestTimeoutError', 'Error').replaceAll('test.js:4:3', 'test.js:4:8');
  await expect(text).toMatchFileSnapshot(`expected/errors.${family(runner)}.txt`);
  expect(status).toBe(1);
});
