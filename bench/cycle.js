// What one stub-and-verify cycle costs, beside bare `vi.fn` and other libraries. Run `npm run stage` first.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { createProject, execute } from '../test/support/project.js';

const RUNNER = 'vitest4';
const BASE = 'vi.fn';

const median = (numbers) => numbers.toSorted((one, other) => one - other)[numbers.length >> 1];

/** For each library: the median time of a cycle, and the median of its ratios to bare `vi.fn` within a round. */
export async function measureCycle() {
  const root = createProject(RUNNER, {
    'vitest.config.mjs': `export default { test: { setupFiles: ['strict-doubles/setup'], testTimeout: 60000 } };`,
    'cycle.test.js': fs.readFileSync(path.join(import.meta.dirname, 'cycle.suite.js'), 'utf8'),
  });
  try {
    const { status, output } = await execute(RUNNER, root, 'vitest', ['run', '--reporter=dot']);
    if (status !== 0) throw new Error(`The benchmark's tests failed:\n${output}`);
    const rounds = JSON.parse(fs.readFileSync(path.join(root, 'rounds.json'), 'utf8'));
    return Object.entries(rounds).map(([library, times]) => ({
      library,
      microseconds: median(times),
      ratio: median(times.map((time, round) => time / rounds[BASE][round])),
    }));
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

export async function printCycle() {
  console.log(`One cycle under Vitest 4, against bare ${BASE}`);
  for (const { library, microseconds, ratio } of await measureCycle()) {
    console.log(`  ${library.padEnd(31)}${ratio.toFixed(2)}×${microseconds.toFixed(0).padStart(6)} µs`);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await printCycle();
