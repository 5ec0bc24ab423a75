import { describe, expect, test } from 'vitest';
import { caseFiles } from '../support/cases.js';
import { expectCases, PROBE, probeWith } from '../support/probe.js';
import { runProject } from '../support/project.js';

const SETUP = 'strict-doubles/setup';
const pick = (runner, names) =>
  Object.fromEntries(Object.entries(caseFiles(runner, ['core', 'conditions'])).filter(([name]) => names.test(name)));
/** What depends on the way that we get Jest's events. */
const lifecycleCases = (runner) => pick(runner, /support|stubs|incomplete|leniency|attempts|concurrent/);

describe.each(['jest29', 'jest30'])('%s', (runner) => {
  test('from setupFilesAfterEnv, where editors hear of a finding as the test ends', async () => {
    const live = `module.exports = class { onTestCaseResult(_, { title, status }) { console.log('live', title, status); } };`;
    const config = {
      setupFiles: [],
      setupFilesAfterEnv: [SETUP],
      reporters: ['strict-doubles/reporter', './live.cjs'],
    };
    const { output } = await expectCases(
      runner,
      { ...lifecycleCases(runner), 'live.cjs': live },
      { config, args: ['-i'] },
    );
    expect(output).toContain('live fails: a finding in every attempt failed');
  });

  test('as a test environment', async () => {
    const config = { setupFiles: [], testEnvironment: 'strict-doubles/environment' };
    await expectCases(runner, { ...PROBE, ...lifecycleCases(runner) }, { config, args: ['-i'] });
  });

  test('around jsdom and an environment with events of its own, and listed twice beside it', async () => {
    const environment = `const { withStrictDoubles } = require('strict-doubles/environment');
      const { TestEnvironment } = require('jest-environment-jsdom');
      module.exports = withStrictDoubles(class extends TestEnvironment {
        handleTestEvent(event) { if (event.name === 'test_start') this.global.started = event.test.name; }
      });`;
    const page = `test('passes', () => expect([typeof document, started]).toEqual(['object', 'passes']));`;
    const config = { setupFiles: [SETUP], setupFilesAfterEnv: [SETUP], testEnvironment: './environment.cjs' };
    const { results } = await expectCases(
      runner,
      { ...PROBE, 'environment.cjs': environment, 'page.test.js': page },
      { config, args: ['-i'] },
    );
    expect(results.flatMap((file) => file.assertionResults.flatMap((each) => each.failureMessages))).toHaveLength(1);
  });

  test('with no globals, in worker threads, shuffled, with coverage and every reset in the config', async () => {
    const files = probeWith(`import { expect, jest, test } from '@jest/globals';`);
    const config = {
      injectGlobals: false,
      workerThreads: true,
      collectCoverage: true,
      clearMocks: true,
      resetMocks: true,
      restoreMocks: true,
      resetModules: true,
    };
    await expectCases(runner, files, { config, args: ['--randomize', '--seed=3', '--maxWorkers=2', '--no-cache'] });
  });

  test('in native ESM', async () => {
    const files = {
      'package.json': '{ "type": "module" }',
      'mailer.js': PROBE['mailer.js'],
      'own.test.js': `import { jest } from '@jest/globals';\n${PROBE['own.test.js']}`,
      'factory.test.js': `// file fails
        import { jest } from '@jest/globals';
        vi.unstable_mockModule('./mailer.js', () => ({ send: vi.fn() })); // finds: unverified-mock send
        test('passes', async () => void (await import('./mailer.js')).send());`,
    };
    await expectCases(runner, files, {
      config: { transform: {} },
      args: ['-i'],
      env: { NODE_OPTIONS: '--experimental-vm-modules' },
    });
  });

  test('in projects, one with automock: true and a config file of its own', async () => {
    const files = {
      ...PROBE,
      'legacy/strict-doubles.config.json': '{ "rules": { "unused-stub": "warn" } }',
      'legacy/clock.js': 'exports.now = () => 1; exports.tick = () => {};',
      'legacy/auto.test.js': `const { now, tick } = require('./clock.js');
        test('passes', () => {
          tick();
          now.mockReturnValue(2); // warns: unused-stub now
        });`,
    };
    const projects = [
      { setupFiles: [SETUP], testPathIgnorePatterns: ['legacy'] },
      { setupFilesAfterEnv: [SETUP], rootDir: 'legacy', automock: true },
    ];
    await expectCases(runner, files, { config: { projects }, args: ['-i'] });
  });

  test('stops under a test runner other than circus', async () => {
    const files = { ...PROBE, 'other-runner.cjs': 'module.exports = () => {};' };
    const { output, status } = await runProject(runner, files, {
      config: { testRunner: './other-runner.cjs' },
      args: ['-i'],
    });
    expect(output).toMatch(
      /strict-doubles cannot watch this run: it needs jest-circus, and "testRunner" is .*other-runner\.cjs\. Remove "testRunner"/,
    );
    expect(status).toBe(1);
  });
});
