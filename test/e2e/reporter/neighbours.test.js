// The reporter beside the runner's other features.
import { expect, test } from 'vitest';
import { isJest } from '../../support/project.js';
import { family, openProject, steady } from '../../support/report.js';

const RUNNERS = ['jest30', 'vitest4'];

test.for(RUNNERS)('%s without the setup: one notice, and snapshots, coverage and silence as ever', async (runner) => {
  const header = isJest(runner)
    ? '// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing'
    : '// Vitest Snapshot v1';
  const coverage = isJest(runner)
    ? { collectCoverage: true, coverageReporters: ['text-summary'] }
    : { coverage: { enabled: true, reporter: ['text-summary'] } };
  const project = openProject(
    runner,
    {
      'twice.js': 'export const twice = (n) => n * 2;\n',
      'a.test.js': `import { twice } from './twice.js';\ntest('new', () => { expect(twice(2)).toMatchSnapshot(); });`,
      'b.test.js': `test('logs', () => { console.log('not shown'); });`,
      '__snapshots__/a.test.js.snap': `${header}\n\nexports[\`gone 1\`] = \`1\`;\n`,
    },
    { setupFiles: [], ...coverage },
  );
  const { stdout, stderr, status } = await project.run(['--silent']);
  await expect(steady(stderr + stdout, project.root)).toMatchFileSnapshot(`expected/no-setup.${family(runner)}.txt`);
  // Jest fails a run for an obsolete snapshot, whatever the reporter.
  expect(status).toBe(isJest(runner) ? 1 : 0);
});

test.for(RUNNERS)('%s beside the default reporter and JUnit: only what they lack is added', async (runner) => {
  const junit = isJest(runner) ? 'jest-junit' : ['junit', { outputFile: 'junit.xml' }];
  const project = openProject(
    runner,
    {
      'a.test.js': `test('a', () => {\n  const load = vi.fn();\n  load.mockReturnValue(1);\n});`,
      'b.test.js': `test('b', () => { console.log('shown' + ' once'); });`,
    },
    { reporters: ['default', junit, ['strict-doubles/reporter', { json: 'out/report.json' }]] },
  );
  const { stdout, stderr, output, status } = await project.run();
  const ours = /^Stubs \(1\)\n[^]*?^ {2}Stubs .*\n(Files .*\n)?/m.exec(isJest(runner) ? stderr : stdout)?.[0];
  await expect(ours).toMatchFileSnapshot('expected/beside-default.txt');
  expect({
    logs: output.split('shown once').length - 1,
    totals: output.match(/^\s*Tests:?\s+1 failed/gm).length,
    junitFailures: project.read('junit.xml').match(/<failure/g).length,
    rules: project.readJson('out/report.json').findings.map(({ rule }) => rule),
    status,
  }).toEqual({ logs: 1, totals: 1, junitFailures: 1, rules: ['unused-stub'], status: 1 });
});

test.for(RUNNERS)(
  '%s: maxDiffLines reaches the workers, and a report that cannot be written is named',
  async (runner) => {
    const project = openProject(
      runner,
      {
        'a.test.js': `const rows = (last) => [...Array.from({ length: 30 }, (_, id) => ({ id })), last];
test('long', () => {
  expect(rows('got')).toEqual(rows('wanted'));
});`,
      },
      { reporters: [['strict-doubles/reporter', { maxDiffLines: 10 }]] },
    );
    const { output } = await project.run([], { STRICT_DOUBLES_JSON: 'a.test.js/report.json' });
    await expect(steady(output, project.root)).toMatchFileSnapshot('expected/limit.txt');
  },
);
