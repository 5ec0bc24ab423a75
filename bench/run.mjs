// npm run bench -- [MEASURE...] [--runner NAME,...] [--pairs N]
// npm run bench -- --suite FOLDER --bare COMMAND --watched COMMAND
import { parseArgs } from 'node:util';
import { RUNNERS } from '../test/support/project.js';
import * as costs from './costs.mjs';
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

const MEASURES = {
  call: ['A watched call, against a native one (target 1.5×)', times],
  load: ["Loading the setup, against an empty file's run (target 1%)", (share) => `${(share * 100).toFixed(1)}%`],
  tests: ['Our time for ten times the tests (target 10×)', times],
  calls: ['Our time for ten times the calls (target 10×)', times],
};

if (options.suite) {
  if (!options.bare || !options.watched) throw new Error('--suite needs the commands --bare and --watched.');
  console.log(
    `A whole run, against the runner alone (target 1.02×): ${(await suite(options.suite, options, pairs)).toFixed(3)}×`,
  );
} else {
  for (const name of positionals.length > 0 ? positionals : Object.keys(MEASURES)) {
    if (!MEASURES[name]) throw new Error(`Unknown measure "${name}". Valid: ${Object.keys(MEASURES).join(', ')}.`);
    const [title, format] = MEASURES[name];
    console.log(title);
    for (const runner of options.runner.split(','))
      console.log(`  ${runner.padEnd(8)} ${format(await costs[name](runner, pairs))}`);
  }
}
