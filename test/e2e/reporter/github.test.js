import path from 'node:path';
import { expect, test } from 'vitest';
import { openProject, steady } from '../../support/report.js';

const files = {
  'text, 100%.test.js': String.raw`const hostile = 'a\n::error::b\r::stop-commands::c ##[group]d \u001b[2J\u009b ${'```'} <img src=x> [e](f) %0A';
test(hostile, () => {
  expect({ hostile }).toEqual({});
});
test('throws it', () => {
  throw new Error(hostile);
});
test('leaves a stub', () => {
  const load = vi.fn();
  load.mockReturnValue(1);
});
`,
  'other.test.js': `test('passes', () => {});`,
};

test.for(['jest29', 'vitest5'])('%s: annotations and a job summary, in which text stays text', async (runner) => {
  const project = openProject(runner, files);
  const { output } = await project.run([], {
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: path.dirname(project.root),
    GITHUB_STEP_SUMMARY: path.join(project.root, 'summary.md'),
  });
  const log = steady(output, project.root).replaceAll(`file=${path.basename(project.root)}/`, 'file=<package>/');
  await expect(log).toMatchFileSnapshot('expected/github.txt');
  await expect(steady(project.read('summary.md'), project.root)).toMatchFileSnapshot('expected/github-summary.txt');
});
