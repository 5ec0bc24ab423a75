import { describe, test } from 'vitest';
import { caseFiles } from '../support/cases.js';
import { expectCases, PROBE, probeWith } from '../support/probe.js';

const SETUP = 'strict-doubles/setup';

/** One start of Vitest, with the probe in a project for each config. */
function expectProjects(runner, variants, options = {}) {
  const entries = Object.entries(variants);
  const files = entries.flatMap(([name, { files: own = PROBE }]) =>
    Object.entries(own).map(([file, text]) => [`${name}/${file}`, text]),
  );
  const projects = entries.map(([name, { config = {} }], groupOrder) => ({
    // Vite serves a DOM environment no file from outside the workspace, and our packages are above these projects.
    server: { fs: { strict: false } },
    test: {
      name,
      root: name,
      globals: true,
      setupFiles: [SETUP],
      ...config,
      sequence: { groupOrder, ...config.sequence },
    },
  }));
  return expectCases(runner, Object.fromEntries(files), { ...options, config: { projects, ...options.config } });
}

describe.each(['vitest3', 'vitest5'])('%s', (runner) => {
  test('in each pool, and listed twice', async () => {
    await expectProjects(runner, {
      threads: {
        config: { pool: 'threads', setupFiles: [SETUP, './again.js'] },
        files: { ...PROBE, 'again.js': `import '${SETUP}';` },
      },
      vmThreads: { config: { pool: 'vmThreads' } },
      vmForks: { config: { pool: 'vmForks' } },
    });
  });

  test('in each order of hooks, with no globals, shuffled and with every reset in the config', async () => {
    const { 'conditions/timing.test.js': timing, 'core/scopes.test.js': scopes } = caseFiles(runner, [
      'core',
      'conditions',
    ]);
    const files = { 'timing.test.js': timing, 'scopes.test.js': scopes };
    await expectProjects(runner, {
      list: { files, config: { sequence: { hooks: 'list' } } },
      parallel: { files, config: { sequence: { hooks: 'parallel' } } },
      bare: {
        files: probeWith(`import { expect, test, vi } from 'vitest';`),
        config: { globals: false, clearMocks: true, mockReset: true, restoreMocks: true },
      },
    });
    await expectCases(runner, PROBE, { config: { sequence: { shuffle: true, seed: 3, concurrent: true } } });
  });

  test('without isolation, where doubles and modules outlive their file', async () => {
    const user = (title) => `import { clock } from './clock.js';
      test('passes', () => expect(clock.mockReturnValueOnce(1)()).toBe(1));
      test('${title}', () => {
        clock.mockReturnValue(2); // finds: unused-stub clock
      });`;
    const files = {
      'clock.js': 'export const clock = vi.fn();',
      'first.test.js': user('fails'),
      'second.test.js': user('fails too'),
      'third.test.js': `import { configure } from 'strict-doubles';
        configure({ rules: { 'unused-stub': 'off' } });
        test('passes', () => void vi.fn(() => 1));`,
    };
    await expectCases(runner, files, { config: { isolate: false, fileParallelism: false } });
  });
});

test('vitest4 in jsdom and happy-dom, with coverage', async () => {
  const variants = { jsdom: { config: { environment: 'jsdom' } }, happy: { config: { environment: 'happy-dom' } } };
  await expectProjects('vitest4', variants, { config: { coverage: { enabled: true } } });
});

test('vitest3 with coverage', async () => {
  await expectCases('vitest3', PROBE, { config: { coverage: { enabled: true } } });
});
