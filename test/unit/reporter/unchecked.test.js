import { expect, test } from 'vitest';
import { uncheckedHostFor } from '../../../src/environment/vitest/hosts.ts';
import { noticesOf } from '../../../src/reporter/formats/notices.ts';
import { buildReport } from '../../../src/reporter/report/build.ts';
import { mergeReports } from '../../../src/reporter/report/merge.ts';
import { report } from './sample.js';

const file = (project, config, version = '4.0.9') => ({
  testFile: '/app/a.test.js',
  project,
  host: uncheckedHostFor({ config: { setupFiles: [], ...config }, vitest: { version } }),
  state: 'passed',
  duration: 1,
  tests: [{ id: '1', name: 'a', state: 'passed', errors: [] }],
  errors: [],
});

test('projects that cannot be checked are named once, also across shards, and not as lacking the setup', () => {
  const browser = { browser: { enabled: true } };
  const files = [
    file('page', browser),
    file('page', browser),
    file('stories', browser),
    file(undefined, { pool: 'cloudflare-pool' }),
  ];
  const shard = buildReport({ files, unhandled: [], snapshots: report().totals.snapshots, duration: 1 }, '/app');
  expect(noticesOf(mergeReports([shard, shard]))).toEqual([
    'The tests ran in Cloudflare Workers, where no double is checked.',
    'The tests of page, stories ran in a browser under a Vitest before 4.1, where no double is checked.',
  ]);
});

test('a browser is checked from Vitest 4.1 on', () => {
  expect(file('page', { browser: { enabled: true } }, '4.1.0').host).toBeUndefined();
});
