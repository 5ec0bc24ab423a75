// npm run bench -- [MEASURE...] [--runner NAME,...] [--pairs N]
// npm run bench -- --suite FOLDER --bare COMMAND --watched COMMAND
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
    watched: text,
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
  call: ['A watched call, against a native one (target 1.5×)', () => onEachRunner(costs.call), times],
  fresh: [
    'A fresh double and its calls, against the runner alone (target 2×)',
    () => rowsOnEachRunner(costs.fresh),
    times,
  ],
  load: ["Loading the setup, against an empty file's run (target 1%)", () => onEachRunner(costs.load), percent],
  tests: ['Our time for ten times the tests (target 10×)', () => onEachRunner(costs.tests), times],
  calls: ['Our time for ten times the calls (target 10×)', () => onEachRunner(costs.calls), times],
  scale: ['At the edges (targets 2×, 1.3×, 1× and 10×)', () => rowsOnEachRunner(scale), times],
  browser: ['A whole run in Chromium, against the runner alone', inBrowsers, times],
  cycle: ['One stub-and-verify cycle under Vitest 4, against bare vi.fn (target 2×)', cycle, times],
};

if (options.suite) {
  if (!options.bare || !options.watched) throw new Error('--suite needs the commands --bare and --watched.');
  const ratio = await suite(options.suite, options, pairs);
  console.log(`A whole run, against the runner alone (target 1.02×): ${ratio.toFixed(3)}×`);
} else {
  for (const name of positionals.length > 0 ? positionals : Object.keys(MEASURES)) {
    if (!MEASURES[name]) throw new Error(`Unknown measure "${name}". Valid: ${Object.keys(MEASURES).join(', ')}.`);
    const [title, measure, format] = MEASURES[name];
    console.log(title);
    for await (const [row, figure] of await measure()) console.log(`  ${row.padEnd(34)} ${format(figure)}`);
  }
}
