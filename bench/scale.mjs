// What watching costs at the edges, by processor time and peak memory.
import { benchProject, median, PRELUDE, using } from './measure.mjs';

const measured = (work, imports = '') => `${PRELUDE}${imports}
const size = Number(process.env.SIZE);
test('work', () => {
  const start = processorTime();
  ${work}
  report(processorTime() - start);
  report(process.resourceUsage().maxRSS);
});`;

const API = `import { when } from 'strict-doubles';`;

const MILLION_CALLS = measured(`const save = vi.fn(() => 1);
  for (let id = 0; id < 1e6; id += 1) save({ id, tags: ['a'] });`);

const LARGE_ARGUMENT = measured(
  `const [save, rows] = [vi.fn(), Array.from({ length: 1e4 }, (_, id) => ({ id, tags: ['a', 'b'], place: { zip: id } }))];
  when(save).calledWith(expect.any(Array)).thenReturn(1);
  for (let call = 0; call < size * 200; call += 1) save(rows);`,
  API,
);

const MANY_STUBBINGS = measured(
  `const find = vi.fn();
  for (let id = 0; id < size * 1000; id += 1) when(find).calledWith({ id }).thenReturn(id);
  for (let id = 0; id < size * 1000; id += 1) find({ id });`,
  API,
);

const WATCHED_AND_BARE = [[true], [false]];
const TENFOLD = [
  [true, { SIZE: '10' }],
  [true, { SIZE: '1' }],
];

/** The median ratios of time and of memory between two ways to run `file`. */
const compare = (runner, pairs, file, [one, other]) =>
  using(benchProject(runner, { 'scale.test.js': file }), async (project) => {
    const ratios = [];
    for (let pair = 0; pair < pairs; pair += 1) {
      const [first, second] = [await project.run(...one), await project.run(...other)];
      ratios.push(first.reported.map((figure, index) => figure / second.reported[index]));
    }
    return { time: median(ratios.map(([time]) => time)), memory: median(ratios.map(([, memory]) => memory)) };
  });

export async function* scale(runner, pairs) {
  const million = await compare(runner, pairs, MILLION_CALLS, WATCHED_AND_BARE);
  yield ['a million calls, time', million.time];
  yield ['a million calls, memory', million.memory];
  yield ['10× large calls, memory', (await compare(runner, 1, LARGE_ARGUMENT, TENFOLD)).memory];
  yield ['10× stubbings, time', (await compare(runner, pairs, MANY_STUBBINGS, TENFOLD)).time];
}
