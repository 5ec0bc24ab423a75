// `unchecked-effect` under real runners, where positions pass through compilers and coverage.
import { expect, test } from 'vitest';
import { openProject } from '../support/report.js';

const SHOP = `import { audit as record } from './audit.js';

export async function place(order, db, mailer) {
  if (!db.exists(order.id)) {
    await db.insert(order);
  }
  await mailer.send(order.id,
    'Thanks'); db.close();
  record('placed');
}
`;

const testOf = (module, name, checks = '') => `import { ${name} } from './${module}';
vi.mock('./audit.js', () => ({ audit: vi.fn(() => 1) }));
test('places', async () => {
  const db = { exists: vi.fn(), insert: vi.fn(), close: vi.fn(() => 1) };
  const mailer = { send: vi.fn().mockResolvedValue({}) };
  await ${name}({ id: 7 }, db, mailer);
  ${checks}
});
`;

const FILES = {
  'audit.js': 'export const audit = () => {};',
  'shop.js': SHOP,
  'view.tsx': `interface Db {
  close(): number;
}
const React = { createElement: (...parts: unknown[]) => parts };
export const view = (order: { id: number }, db: Db) => {
  const page = <p>{order.id}</p>; db.close();
  return page;
};
`,
  'shop.test.js': testOf('shop.js', 'place'),
  'view.test.js': testOf('view.tsx', 'view')
    .replace(/vi\.mock.*/, '')
    .replace(/.*mailer = .*/, '')
    .replace(', mailer', ''),
};

const listed = ({ findings }) =>
  findings.map(({ rule, double, sentBy, ...place }) => {
    const { file, line, column } = sentBy?.[0] ?? place;
    return `${file}:${line}:${column} ${rule} ${double}`;
  });

const swc = ['@swc/jest', { jsc: { parser: { syntax: 'typescript', tsx: true } } }];
const JEST = { transform: { '\\.js$': 'babel-jest', '\\.tsx$': swc }, coverageReporters: ['none'] };

test.for([
  ['jest30', 'babel'],
  ['jest30', 'v8'],
  ['vitest4', 'istanbul'],
  ['vitest4', 'v8'],
])('%s: statements are found with the %s provider of coverage', async ([runner, provider]) => {
  const config =
    runner === 'jest30' ? { ...JEST, coverageProvider: provider } : { coverage: { provider, reporter: [] } };
  const project = openProject(runner, FILES, config);
  await project.run(['--coverage'], { STRICT_DOUBLES_JSON: 'report.json' });
  expect(listed(project.readJson('report.json')).sort()).toEqual([
    'shop.js:5:5 unverified-mock db.insert',
    'shop.js:7:3 unchecked-effect mailer.send',
    'shop.js:8:16 unchecked-effect db.close',
    'shop.js:9:3 unchecked-effect record',
    'view.tsx:6:35 unchecked-effect db.close',
  ]);
});

test.for(['jest30', 'vitest4'])('%s: projects check for each other, and an error fails the run', async (runner) => {
  const setupFiles = ['strict-doubles/setup'];
  const projects = ['a', 'b'].map((name) =>
    runner === 'jest30'
      ? { displayName: name, setupFiles, testMatch: [`**/${name}.test.js`] }
      : { test: { name, setupFiles, globals: true, include: [`${name}.test.js`] } },
  );
  const inserts = 'expect(db.insert).toHaveBeenCalled();';
  const files = {
    'audit.js': FILES['audit.js'],
    'shop.js': SHOP,
    'a.test.js': testOf('shop.js', 'place', `${inserts} expect(db.close).toHaveBeenCalled();`),
    'b.test.js': testOf('shop.js', 'place', `${inserts} expect(mailer.send).toHaveBeenCalled();`),
    'strict-doubles.config.json': JSON.stringify({ rules: { 'unchecked-effect': 'error' } }),
  };
  const project = openProject(runner, files, { projects });
  const { status } = await project.run([], { STRICT_DOUBLES_JSON: 'report.json' });
  const report = project.readJson('report.json');
  expect(listed(report)).toEqual(['shop.js:9:3 unchecked-effect record']);
  expect([status, report.totals.tests.passed, report.totals.commands]).toEqual([1, 2, { ran: 4, checked: 3 }]);

  const { stdout } = await project.command(['report', 'report.json', '--format', 'sarif']);
  expect(JSON.parse(stdout).runs[0].results).toMatchObject([
    {
      ruleId: 'unchecked-effect',
      level: 'error',
      locations: [
        {
          physicalLocation: { artifactLocation: { uri: expect.stringMatching(/shop\.js$/) }, region: { startLine: 9 } },
        },
      ],
    },
  ]);
});
