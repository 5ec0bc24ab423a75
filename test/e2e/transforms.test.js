import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { isJest, runProject } from '../support/project.js';
import { openProject } from '../support/report.js';

/** A project with a cache of its own. Each call of `run` gives the output, the status and the findings. */
function openCached(runner, files, config) {
  const project = openProject(runner, files, {
    ...config,
    ...(isJest(runner) && { cacheDirectory: '<rootDir>/.cache' }),
  });
  const run = async () => {
    fs.rmSync(path.join(project.root, 'report.json'), { force: true });
    const result = await project.run([], { STRICT_DOUBLES_JSON: 'report.json' });
    expect(result.output).not.toContain('a fault of its own');
    return { ...result, findings: project.readJson('report.json').findings };
  };
  return { root: project.root, run };
}

/** Runs a project with a cold cache, and again with a warm one. */
async function runTwice(runner, files, config) {
  const { run } = openCached(runner, files, config);
  return [await run(), await run()];
}

const listed = (findings) => findings.map(({ rule, line }) => `${rule}:${line}`).sort();

const SOURCE = `import { send } from './mailer';

interface Rates {
  lookUp(country: string): number;
}
enum Zone { Home, Abroad }

vi.mock('./mailer', () => ({ send: vi.fn() }));

test('lines', async () => {
  const rates = { lookUp: vi.fn() } as unknown as Rates;
  (rates.lookUp as any).mockReturnValueOnce(Zone.Home).mockReturnValue(Zone.Abroad);
  vi.mocked(send)!
    .mockResolvedValueOnce('é😀').mockResolvedValueOnce('two');
  const services = { audit: vi.fn<any, any>(async () => {}), log: vi.fn(async () => {}) };
  await services.audit();
});
`;

const tsJest = {
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false, tsconfig: { target: 'es2015', isolatedModules: true } }] },
};

test.each([
  ['jest29', 'ts-jest', tsJest],
  ['jest30', 'SWC', { transform: { '\\.ts$': '@swc/jest' } }],
  ['vitest3', 'Vite', {}],
  ['vitest5', 'Vite', {}],
])('%s: lines, columns and names are right through %s', async (runner, _transform, config) => {
  const files = {
    'mailer.ts': 'export const send = async () => "real";',
    'lines.test.ts': SOURCE.replaceAll('\n', '\r\n'),
  };
  const lines = (runner.startsWith('jest') ? SOURCE.replace(/\bvi\./g, 'jest.') : SOURCE).split('\n');
  const at = (line, text) => `${line}:${lines[line - 1].indexOf(text) + 1}`;
  for (const { findings } of await runTwice(runner, files, config))
    expect(findings.map(({ line, column, double, test }) => [`${line}:${column}`, double, test]).sort()).toEqual(
      [
        [at(12, 'mockReturnValueOnce'), 'rates.lookUp', 'lines'],
        [at(12, 'mockReturnValue('), 'rates.lookUp', 'lines'],
        [at(14, "mockResolvedValueOnce('two"), 'send', 'lines'],
        [at(14, 'mockResolvedValueOnce'), 'send', 'lines'],
        [at(15, 'fn<'), 'services.audit', 'lines'],
      ].sort(),
    );
});

const ANSWERS = `const noop = async () => {};
test('answers that need no call', () => {
  vi.fn(async () => {});
  vi.fn(async (id) => undefined);
  vi.fn().mockImplementationOnce(async function ({ id }, at = Date.now()) { return; });
  vi.fn(noop);
  vi.fn(class {});
});
test('empty answers make mocks', async () => {
  const send = vi.fn(async () => {}); // unverified-mock
  const save = vi.fn(noop); // unverified-mock
  const post = vi.fn(({ id }, level = 1, ...rest) => {}); // unverified-mock
  const ring = vi.fn(); // unverified-mock
  ring.mockImplementation(async (times) => {
    // nothing
  });
  await Promise.all([send(1), save(2), post({}), ring(3)]);
});
test('other answers make stubs', async () => {
  const [find, count] = [vi.fn(async () => undefined), vi.fn(async () => 1)];
  await Promise.all([find(), count()]);
  vi.fn(async () => ({})); // unused-stub
});
`;

const PRESET_ENV = { presets: [['@babel/preset-env', { targets: { ie: '11' } }]] };
const swc = (target) => ({ transform: { '\\.ts$': ['@swc/jest', { jsc: { target } }] } });
const tsJestEs5 = {
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false, tsconfig: { target: 'es5', isolatedModules: true } }] },
};
const ESBUILD = `export default {
  esbuild: { target: 'es2016' },
  test: { globals: true, setupFiles: ['strict-doubles/setup'], reporters: ['strict-doubles/reporter'] },
};`;

test.each([
  ['jest30', 'no transform', { transform: {} }, {}],
  ['jest30', 'preset-env', {}, { 'babel.config.json': JSON.stringify(PRESET_ENV) }],
  ['jest30', 'SWC for ES5', swc('es5'), {}],
  ['jest30', 'SWC for ES2016', swc('es2016'), {}],
  ['jest29', 'ts-jest for ES5', tsJestEs5, {}],
  ['vitest4', 'esbuild for ES2016', {}, { 'vitest.config.mjs': ESBUILD }],
])('%s: empty and undefined answers are the same through %s', async (runner, _transform, config, files) => {
  const expected = ANSWERS.split('\n').flatMap((text, index) =>
    [...text.matchAll(/\/\/ (un[\w-]+)$/g)].map(([, rule]) => ({ rule, line: index + 1 })),
  );
  for (const { findings } of await runTwice(runner, { 'answers.test.ts': ANSWERS, ...files }, config))
    expect(listed(findings)).toEqual(listed(expected));
});

const IDLE = `test('idle', () => {\n  vi.fn(() => 1);\n});\n`;

test('a file that ts-jest does not transform keeps its findings in a warm cache', async () => {
  for (const { findings } of await runTwice('jest29', { 'idle.test.js': IDLE }, tsJest))
    expect(listed(findings)).toEqual(['unused-stub:2']);
});

test('a map that is broken or gone from the cache gives way to the inline one', async () => {
  const { root, run } = openCached('jest30', { 'idle.test.js': `\n\n\n${IDLE}` });
  await run();
  const cache = path.join(root, '.cache');
  const map = fs.readdirSync(cache, { recursive: true }).find((name) => /idletest.*\.map$/.test(name));
  for (const content of ['', '{"version":3', '{"version":3,"sources":[],"names":[],"mappings":""}', undefined]) {
    if (content === undefined) fs.rmSync(path.join(cache, map));
    else fs.writeFileSync(path.join(cache, map), content);
    expect(listed((await run()).findings), content).toEqual(['unused-stub:5']);
  }
});

const STALE_MAP = { version: 3, sources: ['a'], sourcesContent: ['a\nb\nc\n'], names: [], mappings: 'AAAA;AACA;AACA' };

test.each([
  ['no source map', undefined],
  ['an unparsable source map', '{'],
  ['a stale source map', STALE_MAP],
])('a transformer with %s gets a notice, and no finding on a wrong line', async (_kind, map) => {
  const files = {
    'shift.cjs': `exports.process = (code) => ({ code: '\\n' + code, map: ${JSON.stringify(map)} });`,
    // The unused answer runs on the line where the used one is written.
    'moved.test.js': `test('passes', () => {\n  vi.fn(() => 1);\n  vi.fn(() => 2)();\n});`,
  };
  for (const run of await runTwice('jest30', files, { transform: { 'test\\.js$': './shift.cjs' } })) {
    expect(run.stderr).toContain(
      'strict-doubles could not find some lines of moved.test.js in its source, and did not judge them.',
    );
    expect([run.status, run.findings]).toEqual([0, []]);
  }
});

test.for(['jest30', 'vitest4'])(
  '%s: a test file that is saved while it runs gets a notice, and no finding',
  async (runner) => {
    const files = {
      'saved.test.js': `import fs from 'node:fs';
test('saves', () => {
  const [used, unused] = [vi.fn(), vi.fn()];
  used.mockReturnValue(1)();
  unused.mockReturnValue(2);
  fs.writeFileSync('saved.test.js', '\\n' + fs.readFileSync('saved.test.js', 'utf8'));
});`,
    };
    const run = await runProject(runner, files);
    expect(run.stderr).toContain(
      'no verdict in saved.test.js from the test "saves" on: the file was saved while it ran',
    );
    expect([run.status, run.report.findings]).toEqual([0, []]);
  },
);
