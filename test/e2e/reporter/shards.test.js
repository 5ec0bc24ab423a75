import { expect, test } from 'vitest';
import { openProject, steady } from '../../support/report.js';

// No test file uses every answer of the helper, and none uses `holidays`.
const files = {
  'calendar.js': `export function calendar() {
  const dates = { today: vi.fn(), zone: vi.fn(), holidays: vi.fn() };
  dates.today.mockReturnValue('Monday');
  dates.zone.mockReturnValue('UTC');
  dates.holidays.mockReturnValue([]);
  return dates;
}
`,
  'today.test.js': `import { calendar } from './calendar.js';
test('today', () => {
  expect(calendar().today()).toBe('Monday');
});
`,
  'zone.test.js': `import { calendar } from './calendar.js';
test('zone', () => {
  const dates = calendar();
  dates.today.mockReturnValueOnce('Friday');
  expect(dates.zone()).toBe('UTC');
});
`,
};

const timeless = (report) => ({ ...report, totals: { ...report.totals, duration: 0 } });
const rules = ({ findings }) => findings.map(({ severity, double }) => `${severity} ${double}`);
const reportPart = (output, root) =>
  steady(output, root)
    .replace(/^(PASS|FAIL) .*\n/gm, '')
    .trim();

test.for(['jest30', 'vitest4'])('%s: merged shards give the report of one run', async (runner) => {
  const project = openProject(runner, files);
  const run = (name, ...args) => project.run(args, { STRICT_DOUBLES_JSON: name });
  const blob = (index) =>
    runner === 'vitest4'
      ? ['--reporter=strict-doubles/reporter', '--reporter=blob', `--outputFile.blob=blobs/${index}.json`]
      : [];
  const [whole] = await Promise.all([run('whole.json'), run('filtered.json', 'today')]);
  await Promise.all([1, 2].map((index) => run(`shard-${index}.json`, `--shard=${index}/2`, ...blob(index))));

  await expect(steady(whole.output, project.root)).toMatchFileSnapshot('expected/shards.txt');
  const report = timeless(project.readJson('whole.json'));
  await expect(`${JSON.stringify(report, null, 2)}\n`).toMatchFileSnapshot('expected/shards.json.txt');
  expect(rules(project.readJson('filtered.json'))).toEqual([]);
  expect([1, 2].flatMap((index) => rules(project.readJson(`shard-${index}.json`)))).toEqual(['error dates.today']);

  const merge = (...args) => project.command(['report', 'shard-2.json', 'shard-1.json', ...args]);
  const [text, json] = await Promise.all([merge(), merge('--format', 'json')]);
  expect(reportPart(text.stdout, project.root)).toBe(reportPart(whole.output, project.root));
  expect(timeless(JSON.parse(json.stdout))).toEqual(report);
  expect([whole.status, text.status, json.status]).toEqual([1, 1, 1]);

  if (runner !== 'vitest4') return;
  const replay = await run('replay.json', '--merge-reports=blobs');
  expect(steady(replay.output, project.root)).toBe(steady(whole.output, project.root));
  expect(timeless(project.readJson('replay.json'))).toEqual(report);
});
