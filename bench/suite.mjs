// A whole run of a suite of your choice, against the runner alone.
// A machine's speed drifts by more than our whole cost, so two runs in turn differ by 10%. Two that share one core at the
// same time meet the same drift, and agree to within about 1%.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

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
async function processorTimeOf(command, cwd) {
  const env = { ...process.env, STRICT_DOUBLES: 'warn' };
  const onOneCore = ['--cpu-list', '0', 'bash', '-c', `(${command}) >&2 && times`];
  const { stdout } = await promisify(execFile)('taskset', onOneCore, { cwd, env, maxBuffer: 2 ** 28 });
  const spans = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return spans.reduce((sum, [, minutes, seconds]) => sum + minutes * 60 + Number(seconds), 0);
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
 * The suite has the package installed. `bare` and each of `others` are shell commands that run it, and must be able to
 * run at the same time. A first round warms the caches.
 */
export async function suite(folder, bare, others, pairs) {
  if (pairs < 2) throw new Error('An interval needs at least two pairs.');
  const runAll = () => Promise.all([bare, ...others].map((command) => processorTimeOf(command, folder)));
  await runAll();
  const rounds = [];
  while (rounds.length < pairs) rounds.push(await runAll());
  return others.map((command, index) => [command, estimate(rounds.map((times) => times[index + 1] / times[0]))]);
}
