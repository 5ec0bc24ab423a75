import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { CodeCache } from '../../../src/environment/realm/code-cache.ts';
import { scratch } from '../../support/scratch.js';

function setUp() {
  const [file, folder] = [path.join(scratch({ 'a.js': '1 + 1' }), 'a.js'), scratch({})];
  /** What a new process computes, and whether it was given compiled code. */
  function run() {
    const cache = new CodeCache(folder);
    const script = cache.compile(file, String);
    cache.save();
    return [script.runInThisContext(), script.cachedDataRejected === false];
  }
  return { file, folder, run, entry: () => path.join(folder, fs.readdirSync(folder)[0]) };
}

function flipByte(file) {
  const bytes = fs.readFileSync(file);
  bytes[bytes.length >> 2] ^= 1;
  fs.writeFileSync(file, bytes);
}

test('a later process gets the compiled code, and after a few the entry is left alone', () => {
  const { run, entry } = setUp();
  expect([run(), run()]).toEqual([
    [2, false],
    [2, true],
  ]);
  Array.from({ length: 6 }, run);
  fs.utimesSync(entry(), 0, 0);
  expect([run(), fs.statSync(entry()).mtimeMs]).toEqual([[2, true], 0]);
});

test('a process that runs many test files writes the entry after the first and the eighth', () => {
  const { file, folder, entry } = setUp();
  const cache = new CodeCache(folder);
  cache.compile(file, String);
  const writes = Array.from({ length: 9 }, () => {
    cache.save();
    const isWritten = fs.statSync(entry()).mtimeMs > 0;
    fs.utimesSync(entry(), 0, 0);
    return Number(isWritten);
  });
  expect(writes).toEqual([1, 0, 0, 0, 0, 0, 0, 1, 0]);
});

test.for([
  ['the source changes and keeps its length', ({ file }) => fs.writeFileSync(file, '1 + 2'), 3],
  ['a byte of the entry is wrong', ({ entry }) => flipByte(entry()), 2],
  ['the entry is cut off', ({ entry }) => fs.truncateSync(entry(), 40), 2],
  ['the folder is gone', ({ folder }) => fs.rmSync(folder, { recursive: true }), 2],
])('the code is compiled anew when %s', ([, change, result]) => {
  const cache = setUp();
  cache.run();
  change(cache);
  expect(cache.run()).toEqual([result, false]);
});
