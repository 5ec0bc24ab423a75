// What the reporter makes of the records of samples.
import path from 'node:path';
import { judgeRun } from '../../src/reporter/report/build.ts';
import { runText } from './sample-runner.js';
import { scratch } from './scratch.js';

const snapshots = { failed: 0, passed: 0, written: 0, updated: 0, obsolete: 0, removed: 0 };

function judge(samples, changes) {
  // A record reaches the reporter as JSON.
  const files = JSON.parse(JSON.stringify(samples.map(({ record }) => record))).map((record) => ({
    ...{ testFile: record.testFile, state: 'passed', duration: 1, tests: [], errors: [] },
    record,
  }));
  const run = { files, unhandled: [], snapshots, duration: 1, filtered: false, interrupted: false, ...changes };
  return judgeRun(run, path.dirname(files[0].testFile));
}

/** The report of a run of `samples`, which are results of `runSample`. `changes` go over the run's outcome. */
export const reportOn = (samples, changes) => judge(samples, changes).report;

export const baselinesOn = (samples, changes) => judge(samples, changes).baselines;

/** Runs each of `files` whose name ends in `.test.js` as a sample. They may `require` the others. */
export async function runSamples(files, options = {}) {
  const root = scratch({ 'package.json': '{}', ...files });
  const samples = [];
  for (const name of Object.keys(files).filter((each) => each.endsWith('.test.js')))
    samples.push(await runText(files[name], root, { ...options, name }));
  return samples;
}
