// What one stub-and-verify cycle costs, beside bare `vi.fn` and other libraries.
import fs from 'node:fs';
import path from 'node:path';
import { createProject, execute } from '../test/support/project.js';
import { median } from './measure.mjs';

/** The other libraries are installed beside this runner. */
const RUNNER = 'vitest4';
const BASE = 'vi.fn';

/** For each library, the median of its ratios to bare `vi.fn` within a round. */
export async function cycle() {
  const root = createProject(RUNNER, {
    'vitest.config.mjs': `export default { test: { setupFiles: ['strict-doubles/setup'], testTimeout: 60000 } };`,
    'cycle.test.js': fs.readFileSync(path.join(import.meta.dirname, 'cycle.suite.js'), 'utf8'),
  });
  try {
    const { status, output } = await execute(RUNNER, root, 'vitest', ['run', '--reporter=dot']);
    if (status !== 0) throw new Error(`The benchmark's tests failed:\n${output}`);
    const rounds = JSON.parse(fs.readFileSync(path.join(root, 'rounds.json'), 'utf8'));
    return Object.entries(rounds).map(([library, times]) => [
      library,
      median(times.map((time, round) => time / rounds[BASE][round])),
    ]);
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}
