import { expect, test } from 'vitest';
import { runProject } from '../support/project.js';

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
  const { report } = await runProject(runner, files, { config });
  const lines = (runner.startsWith('jest') ? SOURCE.replace(/\bvi\./g, 'jest.') : SOURCE).split('\n');
  const at = (line, text) => `${line}:${lines[line - 1].indexOf(text) + 1}`;
  expect(report.findings.map(({ line, column, double, test }) => [`${line}:${column}`, double, test]).sort()).toEqual(
    [
      [at(12, 'mockReturnValueOnce'), 'rates.lookUp', 'lines'],
      [at(12, 'mockReturnValue('), 'rates.lookUp', 'lines'],
      [at(14, "mockResolvedValueOnce('two"), 'send', 'lines'],
      [at(14, 'mockResolvedValueOnce'), 'send', 'lines'],
      [at(15, 'fn<'), 'services.audit', 'lines'],
    ].sort(),
  );
});

test('a transformer with no source map gets a notice, and no finding on a wrong line', async () => {
  const files = {
    'shift.cjs': `exports.process = (code) => ({ code: '\\n\\n' + code });`,
    'moved.test.js': `test('passes', () => {\n  vi.fn(() => 1);\n});`,
  };
  const run = await runProject('jest30', files, { config: { transform: { '\\.js$': './shift.cjs' } } });
  expect(run.stderr).toContain(
    'strict-doubles could not find some lines of moved.test.js in its source, and did not judge them.',
  );
  expect([run.status, run.report.findings]).toEqual([0, []]);
});
