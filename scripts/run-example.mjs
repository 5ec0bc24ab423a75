// Runs examples/checkout under Jest and under Vitest. Its tests are wrong on purpose, so a failing run is the right outcome.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createProject, runnerHome } from '../test/support/project.js';

const example = path.join(import.meta.dirname, '..', 'examples', 'checkout');

for (const [runner, script, ...args] of [
  ['jest30', 'jest/bin/jest.js'],
  ['vitest4', 'vitest/vitest.mjs', 'run'],
]) {
  console.log(`\n=== examples/checkout under ${runner} ===\n`);
  const root = createProject(runner, {});
  fs.rmSync(path.join(root, 'babel.config.json'), { force: true });
  fs.cpSync(example, root, { recursive: true });
  const report = path.join(root, 'report.json');
  const env = { ...process.env, STRICT_DOUBLES_JSON: report };
  spawnSync(process.execPath, [path.join(runnerHome(runner), 'node_modules', script), ...args], {
    cwd: root,
    env,
    stdio: 'inherit',
  });
  if (!fs.existsSync(report) || JSON.parse(fs.readFileSync(report, 'utf8')).findings.length === 0) process.exitCode = 1;
  fs.rmSync(root, { recursive: true });
}
