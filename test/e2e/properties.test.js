import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { answerLines, programFiles } from '../support/programs.js';
import { DISTINCT_RUNNERS, RUNNERS, runProject } from '../support/project.js';

const SEED = Number(process.env.SEED ?? 20261221);

async function trace(runner, files, config) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'trace-'));
  try {
    const env = { TRACE_FILE: path.join(folder, 'trace.json'), STRICT_DOUBLES: 'warn' };
    const run = await runProject(runner, files, { config, env });
    expect(run.status, run.output).toBe(0);
    return { ...JSON.parse(fs.readFileSync(env.TRACE_FILE, 'utf8')), report: run.report };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

describe.each(RUNNERS)('%s, on random programs', (runner) => {
  test('the doubles behave the same with and without the setup', async () => {
    const files = programFiles({ seed: SEED, count: 100, inspect: true });
    const watched = await trace(runner, files);
    const bare = await trace(runner, files, { setupFiles: [], reporters: ['default'] });
    expect(watched.trace).toEqual(bare.trace);
    expect(watched.report.findings).not.toEqual([]);
  });
});

describe.each(DISTINCT_RUNNERS)('%s, on random programs', (runner) => {
  test('an answer is reported exactly when it never ran', async () => {
    const files = programFiles({ seed: SEED + 1, count: 100, inspect: false });
    const { served, report } = await trace(runner, files);
    const reported = report.findings.filter(({ rule }) => rule === 'unused-stub').map(({ line }) => line);
    const neverRan = answerLines(files['programs.test.js']).filter((line) => !served.includes(line));
    expect(reported.sort((one, other) => one - other)).toEqual(neverRan);
    expect(Math.min(served.length, neverRan.length)).toBeGreaterThan(50);
  });
});
