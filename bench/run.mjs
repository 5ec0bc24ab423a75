// npm run bench -- [MEASURE...] [--runner NAME,...] [--pairs N]
// npm run bench -- --suite FOLDER --bare COMMAND --watched COMMAND [--watched COMMAND...] [--pairs N]
import { parseArgs } from 'node:util';
import { RUNNERS } from '../test/support/project.js';
import { browser } from './browser.mjs';
import * as costs from './costs.mjs';
import { cycle } from './cycle.mjs';
import { scale } from './scale.mjs';
import { suite } from './suite.mjs';

const text = { type: 'string' };
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runner: { ...text, default: RUNNERS.join() },
    pairs: { ...text, default: '5' },
    suite: text,
    bare: text,
    watched: { ...text, multiple: true },
  },
});
const pairs = Number(options.pairs);
const times = (ratio) => `${ratio.toFixed(2)}×`;

const percent = (share) => `${(share * 100).toFixed(1)}%`;

async function* onEachRunner(measure) {
  for (const runner of options.runner.split(',')) yield [runner, await measure(runner, pairs)];
}

async function* rowsOnEachRunner(measure) {
  for (const runner of options.runner.split(','))
    for await (const [row, figure] of measure(runner, pairs)) yield [`${runner}: ${row}`, figure];
}

async function* inBrowsers() {
  for (const runner of ['vitest4', 'vitest5']) yield [runner, await browser(runner, pairs)];
}

/** A title, the rows, and how to print a row's figure. */
const MEASURES = {
  call: ['A watched call, against a native one', () => onEachRunner(costs.call), times],
  fresh: ['A fresh double and its calls, against the runner alone', () => rowsOnEachRunner(costs.fresh), times],
  load: ["Loading the setup, against an empty file's run", () => onEachRunner(costs.load), percent],
  tests: ['Our time for ten times the tests', () => onEachRunner(costs.tests), times],
  calls: ['Our time for ten times the calls', () => onEachRunner(costs.calls), times],
  scale: ['At the edges', () => rowsOnEachRunner(scale), times],
  browser: ['A whole run in Chromium, against the runner alone', inBrowsers, times],
  cycle: ['One stub-and-verify cycle under Vitest 4, against bare vi.fn', cycle, times],
};

if (options.suite) {
  if (!options.bare || !options.watched) throw new Error('--suite needs the commands --bare and --watched.');
  const interval = ([mean, low, high]) => `${mean.toFixed(3)}× (${low.toFixed(3)} to ${high.toFixed(3)})`;
  console.log(
    `A whole run's processor time, against the runner alone: the mean of ${pairs} pairs, with its 95% interval`,
  );
  for (const [command, ratio] of await suite(options.suite, options.bare, options.watched, pairs))
    console.log(`  ${interval(ratio)}  ${command}`);
} else {
  for (const name of positionals.length > 0 ? positionals : Object.keys(MEASURES)) {
    if (!MEASURES[name]) throw new Error(`Unknown measure "${name}". Valid: ${Object.keys(MEASURES).join(', ')}.`);
    const [title, measure, format] = MEASURES[name];
    console.log(title);
    for await (const [row, figure] of await measure()) console.log(`  ${row.padEnd(34)} ${format(figure)}`);
  }
}
