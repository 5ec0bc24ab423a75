// Vitest's browser mode. Only the core cases run here, since each start of a browser takes seconds.
import { describe, expect, test } from 'vitest';
import { BROWSER, browserConfig, hasChromium, PROVIDER } from '../support/browser.js';
import { caseFiles, runCases } from '../support/cases.js';
import { newcomer } from '../support/cli.js';
import { runProject } from '../support/project.js';

if (!hasChromium) process.stderr.write('Skipped the browser tests, since chromium is not on the PATH.\n');

/** The other cases need Node, or mock a module, which a browser hoists only if `vi` is imported. */
function casesFor(runner, names) {
  const files = Object.entries(caseFiles(runner, ['core', 'api']));
  const chosen = files.filter(([name]) => !name.includes('.test.') || names.includes(name.replace('.test.js', '')));
  const withVi = (text) => text.replace(/^import /m, "import { vi } from 'vitest'; import ");
  return Object.fromEntries(chosen.map(([name, text]) => [name, text.includes('vi.mock(') ? withVi(text) : text]));
}

const UNUSED = `test('idle', () => {
  const menu = { open: vi.fn() };
  menu.open.mockReturnValue(true);
  expect(menu).toHaveProperty('open');
});
`;

describe.skipIf(!hasChromium)('in a browser', () => {
  test.each([
    ['vitest4', ['core/stubs', 'core/scopes', 'core/leaks', 'core/commands', 'core/leniency', 'api/matchers']],
    ['vitest5', ['core/stubs', 'core/automocks', 'core/factories', 'api/automock', 'api/waiting']],
  ])('%s: the core cases', async (runner, names) => {
    const { actual, expected } = await runCases(runner, { ...casesFor(runner, names), ...browserConfig() });
    expect(Object.keys(actual)).toHaveLength(names.length);
    expect(actual).toEqual(expected);
  });

  test('it only watches, asks the server only for a finding, and shows source lines and markup', async () => {
    const files = {
      ...browserConfig(),
      // A test file's own imports come with it, so these two are a step further.
      'app.ts': `export * from './cart';\nexport * from './form';\n`,
      'form.ts': `type Save = () => void;\n\nexport function submit(save: Save): void {\n  save();\n}\n`,
      'cart.ts': `export const isOpen = (ask: () => boolean): boolean => ask() === true;\n`,
      'concurrent.test.ts': UNUSED.replace('test(', 'test.concurrent('),
      'page.test.ts': `import { isOpen } from './app';
        import { submit } from './app'; import 'vitest/browser';
        interface Erased {
          lines: number;
        }
        const send = vi.spyOn(WebSocket.prototype, 'send');
        let mark = 0;
        const requests = () => send.mock.calls.slice(mark).filter(([text]) => String(text).includes('__strictDoubles'));
        test('clean', () => {
          mark = send.mock.calls.length;
          const ring = vi.fn();
          submit(ring);
          expect(ring).toHaveBeenCalledTimes(1);
        });
        test('made no round trip', () => expect(requests()).toEqual([]));
        test('a proxy is not read', async () => {
          const traps = [];
          const ring = vi.fn();
          ring(new Proxy({ id: 1 }, new Proxy({}, { get: (_, trap) => void traps.push(trap) })));
          expect([ring.mock.calls.length, traps]).toEqual([1, []]);
        });
        test('a query', () => { const ask = vi.fn(); expect(isOpen(ask)).toBe(false); });
        test('a command', () => {
          const save = vi.fn();
          submit(save);
        });
        test('made one for those', () => expect(requests()).toHaveLength(1));
        test('markup', () => {
          const button = (text) => Object.assign(document.createElement('button'), { textContent: text });
          expect({ shown: button('Save') }).toEqual({ shown: button('Send') });
        });
        test('a cause', () => {
          throw new Error('outer', { cause: new Error('inner') });
        });`,
    };
    const { report, results, output } = await runProject('vitest4', files);
    expect(report.findings).toMatchObject([{ rule: 'unverified-mock', file: 'page.test.ts', line: 24, column: 27 }]);
    expect(report.failures).toMatchObject([
      { test: 'markup', line: 30, detail: expect.stringMatching(/<button>[^]*"Send"/) },
      { test: 'a cause', line: 33, nested: [{ stack: [{ file: 'page.test.ts', line: 33 }] }] },
    ]);
    expect(JSON.stringify(results)).toContain('page.test.ts:24:27');
    expect(output).toContain('it has concurrent tests, which cannot be told apart in a browser');
  });

  test('the trial, init, baseline and fix serve a browser project and a Node project as one', async () => {
    const project = newcomer('vitest4', {
      'vitest.config.mjs': `${PROVIDER}
        export default { test: { projects: [
          { test: { name: 'page', globals: true, include: ['*.page.js'], browser: ${BROWSER} } },
          { test: { name: 'server', globals: true, include: ['*.server.js'] } },
        ] } };`,
      'a.page.js': UNUSED,
      'a.server.js': UNUSED,
    });
    expect((await project.command()).output).toMatch(/a\.page\.js:3:13[^]*a\.server\.js:3:13[^]*2 unused-stub/);
    expect((await project.command(['init'])).status).toBe(0);
    // Without our reporter, the line that init added still lets the page reach the server.
    const withOtherReporter = () => project.test(['--project=page', '--reporter=dot']);
    expect((await withOtherReporter()).output).toMatch(/menu\.open was given an answer[^]*❯ a\.page\.js:3:13/);
    expect((await project.command(['baseline'])).status).toBe(0);
    expect((await withOtherReporter()).status).toBe(0);
    expect((await project.command(['fix'])).output).toContain('Removed 2 unused answers');
  });

  test('without its server half, the setup fails nothing and says what to add', async () => {
    const config = browserConfig({ reporters: ['default'] }, { server: { fs: { allow: ['../..'] } } });
    const files = { ...config, 'a.test.js': UNUSED };
    const { status, output } = await runProject('vitest5', files);
    expect(output).toContain("Add globalSetup: ['strict-doubles/browser']");
    expect(status).toBe(0);
  });
});
