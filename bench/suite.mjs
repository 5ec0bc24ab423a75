// A whole run of a suite of your choice, against the runner alone.
import { spawnSync } from 'node:child_process';

/** Student's t for a 95% interval, by the least number of pairs that it holds for. */
const T_VALUES = [
  [30, 2.05],
  [20, 2.09],
  [15, 2.14],
  [10, 2.26],
  [7, 2.45],
  [5, 2.78],
  [4, 3.18],
  [3, 4.3],
  [2, 12.7],
];

/** In seconds. Bash's `times` ends with the user and system time of all that it has waited for. */
function timesOf(command, cwd) {
  const start = performance.now();
  const env = { ...process.env, STRICT_DOUBLES: 'warn' };
  const { status, stdout, stderr } = spawnSync('bash', ['-c', `(${command}) >&2 && times`], {
    cwd,
    env,
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`The suite failed:\n${stderr}`);
  const spans = [...String(stdout).matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  const processor = spans.reduce((sum, [, minutes, seconds]) => sum + minutes * 60 + Number(seconds), 0);
  return { processor, clock: (performance.now() - start) / 1000 };
}

/** The geometric mean of some ratios, with its 95% interval. */
function estimate(ratios) {
  const logs = ratios.map(Math.log);
  const mean = logs.reduce((sum, log) => sum + log) / logs.length;
  const variance = logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) / (logs.length - 1);
  const [, t] = T_VALUES.find(([pairs]) => logs.length >= pairs) ?? [];
  const margin = t * Math.sqrt(variance / logs.length);
  return [mean, mean - margin, mean + margin].map(Math.exp);
}

/**
 * The suite has the package installed. `bare` and each of `others` are shell commands that run it. They take turns, in an
 * order that rotates, after one round to warm the caches.
 */
export function suite(folder, bare, others, pairs) {
  if (pairs < 2) throw new Error('An interval needs at least two pairs.');
  const commands = [bare, ...others];
  const rounds = Array.from({ length: pairs + 1 }, (_, round) => {
    const times = [];
    for (const turn of commands.keys()) {
      const index = (turn + round) % commands.length;
      times[index] = timesOf(commands[index], folder);
    }
    return times;
  }).slice(1);
  const by = (measure, index) => estimate(rounds.map((times) => times[index + 1][measure] / times[0][measure]));
  return others.map((command, index) => ({ command, processor: by('processor', index), clock: by('clock', index) }));
}
