import { expect, test } from 'vitest';
import { foreignHostFor } from '../../../src/environment/vitest/hosts.ts';
import { noticesOf } from '../../../src/reporter/formats/notices.ts';
import { buildReport } from '../../../src/reporter/report/build.ts';
import { mergeReports } from '../../../src/reporter/report/merge.ts';
import { report } from './sample.js';

const file = (project, config) => ({
  testFile: '/app/a.test.js',
  project,
  host: foreignHostFor(config),
  state: 'passed',
  duration: 1,
  tests: [{ id: '1', name: 'a', state: 'passed', errors: [] }],
  errors: [],
});

test('projects that run outside Node are named once, also across shards, and not as lacking the setup', () => {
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
    'The tests of page, stories ran in a browser, where no double is checked.',
  ]);
});
