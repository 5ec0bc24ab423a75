// Runs small projects with and without the setup, in turns, so that both sides meet the same machine.
import fs from 'node:fs';
import path from 'node:path';
import { createProject, execute, isJest } from '../test/support/project.js';

export const median = (numbers) => numbers.toSorted((one, other) => one - other)[numbers.length >> 1];

/** At the top of a benchmark's file, it defines `report(figure)` and `processorTime()`, in microseconds. */
export const PRELUDE = `import fs from 'node:fs';
const report = (figure) => fs.appendFileSync('figures.txt', figure + '\\n');
const processorTime = () => Object.values(process.cpuUsage()).reduce((user, system) => user + system);
`;

export async function using(project, measure) {
  try {
    return await measure(project);
  } finally {
    project.remove();
  }
}

/** A project that can run either way. `around` has the setup files to list before and after ours. */
export function benchProject(runner, files, around = [[], []]) {
  const configs = [false, true].map((watched) => {
    const config = {
      setupFiles: [...around[0], ...(watched ? ['strict-doubles/setup'] : []), ...around[1]],
      reporters: [watched ? 'strict-doubles/reporter' : 'default'],
      testTimeout: 600_000,
    };
    if (isJest(runner)) return [`jest.${watched}.json`, JSON.stringify(config)];
    const test = { ...config, globals: true, sequence: { setupFiles: 'list' } };
    return [`vitest.${watched}.mjs`, `export default ${JSON.stringify({ test })};`];
  });
  const root = createProject(runner, { ...files, ...Object.fromEntries(configs) });
  const figures = path.join(root, 'figures.txt');
  return {
    /** Gives the run's length in milliseconds, and what it reported. */
    async run(watched, env) {
      fs.writeFileSync(figures, '');
      const [command, ...args] = isJest(runner) ? ['jest', '-i'] : ['vitest', 'run', '--maxWorkers=1'];
      const start = performance.now();
      const { status, output } = await execute(
        runner,
        root,
        command,
        [...args, '-c', configs[Number(watched)][0]],
        env,
      );
      if (status !== 0) throw new Error(`A benchmark failed under ${runner}:\n${output}`);
      const reported = fs.readFileSync(figures, 'utf8').split('\n').filter(Boolean).map(Number);
      return { ms: performance.now() - start, reported };
    },
    remove: () => fs.rmSync(root, { recursive: true }),
  };
}

/** The median of `pairs` ratios, after one run to warm the caches. `measure` takes whether the run is watched. */
export async function pairedRatio(pairs, measure) {
  await measure(true);
  const ratios = [];
  for (let pair = 0; pair < pairs; pair += 1) {
    const watchedFirst = pair % 2 === 0;
    const [first, second] = [await measure(watchedFirst), await measure(!watchedFirst)];
    ratios.push(watchedFirst ? first / second : second / first);
  }
  return median(ratios);
}
