// The majors that are too old for the whole suite get the core cases and the command.
import { describe, expect, test } from 'vitest';
import { caseFiles, runCases } from '../support/cases.js';
import { newcomer } from '../support/cli.js';
import { runProject } from '../support/project.js';

const UNUSED = `test('a', () => { const rates = { lookUp: vi.fn() }; rates.lookUp.mockReturnValue(2); });`;

test.for(['jest27', 'jest28', 'vitest2'])('%s: the core cases', async (runner) => {
  const { actual, expected } = await runCases(runner, caseFiles(runner, ['core']));
  expect(actual).toEqual(expected);
});

describe.each(['jest27', 'vitest2'])('%s', (runner) => {
  test('a common line is judged over the whole run', async () => {
    const files = {
      'rates.js': 'vi.fn().mockReturnValue(2);',
      'a.test.js': `import './rates.js';\ntest('a', () => {});`,
    };
    const { report } = await runProject(runner, files);
    expect(report.findings).toMatchObject([{ rule: 'unused-stub', scope: 'common', file: 'rates.js' }]);
  });
});

test('vitest2: the trial reaches the projects of a workspace, and reports a file that does not load', async () => {
  const project = newcomer('vitest2', {
    'vitest.config.mjs': 'export default {};',
    'vitest.workspace.mjs': `export default [{ test: { name: 'web', globals: true } }];`,
    'a.test.js': UNUSED,
    'b.test.js': `throw new Error('cannot load');`,
  });
  const { status, output } = await project.command();
  expect(output).toMatch(/rates\.lookUp was given an answer[^]*cannot load[^]*Files +2 failed/);
  expect(status).toBe(1);
});

test('jest27: the environment and `when` work, and a file with concurrent tests is not judged', async () => {
  const files = {
    'when.test.js': `const { when } = require('strict-doubles');
      test('when', () => { const find = vi.fn(); when(find).calledWith({ id: 1 }).thenReturn(2); expect(find({ id: 1 })).toBe(2); });`,
    'concurrent.test.js': UNUSED.replace('test(', 'test.concurrent('),
  };
  const config = { setupFiles: [], testEnvironment: 'strict-doubles/environment' };
  const { status, output } = await runProject('jest27', files, { config, args: ['-i'] });
  expect(output).toContain('it has concurrent tests, which cannot be told apart in a browser or before Jest 28.1.');
  expect(status).toBe(0);
});
