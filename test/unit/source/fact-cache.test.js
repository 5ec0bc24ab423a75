import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FactCache } from '../../../src/config/fact-cache.ts';
import { Sources } from '../../../src/source/parsing/sources.ts';
import { scratch } from '../../support/scratch.js';

function setUp() {
  const [file, folder] = [path.join(scratch({ 'a.js': 'one();' }), 'a.js'), scratch({})];
  const open = (version = '1') => new Sources(new FactCache(folder, version));
  /** What a new run learns for `question`, if working it out would give `fresh`. */
  function ask(question, fresh, version) {
    const sources = open(version);
    const answer = sources.get(file).remember(question, () => fresh);
    sources.save();
    return answer;
  }
  return { file, folder, open, ask, entry: () => path.join(folder, fs.readdirSync(folder)[0]) };
}

test('a later run gets the fact without working it out, even if it is undefined', () => {
  const { ask } = setUp();
  expect([ask('a', { n: 1 }), ask('a', 2), ask('b', undefined), ask('b', 3)]).toEqual([
    { n: 1 },
    { n: 1 },
    undefined,
    undefined,
  ]);
});

test.for([
  ['the file changes', ({ file }) => fs.writeFileSync(file, 'two();')],
  ['the folder is deleted', ({ folder }) => fs.rmSync(folder, { recursive: true })],
  ['the entry is cut off', ({ entry }) => fs.truncateSync(entry(), fs.statSync(entry()).size - 3)],
  [
    'the entry is altered',
    ({ entry }) => fs.writeFileSync(entry(), fs.readFileSync(entry(), 'utf8').replace('old', 'odd')),
  ],
])('a fact is worked out anew when %s', ([, change]) => {
  const cache = setUp();
  cache.ask('a', 'old');
  change(cache);
  expect(cache.ask('a', 'new')).toBe('new');
});

test('another build does not use it', () => {
  const { ask } = setUp();
  expect([ask('a', 'old', '1'), ask('a', 'new', '2')]).toEqual(['old', 'new']);
});

test('two workers keep the facts of both, in one entry', () => {
  const { file, folder, open, ask } = setUp();
  const workers = [open(), open()];
  workers.forEach((sources, index) => sources.get(file).remember(`question ${index}`, () => index));
  for (const sources of workers) sources.save();
  expect([ask('question 0', 9), ask('question 1', 9), fs.readdirSync(folder).length]).toEqual([0, 1, 1]);
});
