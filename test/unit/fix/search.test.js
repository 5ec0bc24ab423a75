import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { recover, requireNoUnprovedEdit } from '../../../src/fix/journal.ts';
import { Lock, LOCK_FILE } from '../../../src/fix/lock.ts';
import { patchFor } from '../../../src/fix/summary.ts';
import { planEdits } from '../../../src/fix/plan.ts';
import { proveEdits } from '../../../src/fix/search.ts';
import { readTextFile } from '../../../src/project/text-file.ts';
import { SourceFile } from '../../../src/source/parsing/source-file.ts';
import { filesIn } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';

const stubs = (names) => [...names].map((name) => `${name}.mockReturnValue(1);\n`).join('');

const sourcesIn = (root) => Object.fromEntries(Object.entries(filesIn(root)).filter(([name]) => name !== LOCK_FILE));
const silenceNotes = () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  return () => write.mock.calls.join('');
};

/** Every call in `files` is an unused answer. */
async function bench(files) {
  const root = scratch(files);
  const lock = await Lock.acquire(root);
  onTestFinished(() => lock.release());
  const targets = Object.keys(files).map((name) => {
    const file = path.join(root, name);
    const original = readTextFile(file);
    const source = new SourceFile(file, original.text);
    const findings = source.calls.map(({ loc }) => ({ rule: 'unused-stub', line: loc.start.line, column: 3 }));
    return {
      file,
      original,
      source,
      format: (text) => text,
      edits: planEdits(source, findings).edits,
      testFiles: [file],
    };
  });
  const outcome = { removed: [], left: [], changed: [] };
  return { root, lock, targets, outcome, prove: (check) => proveEdits(lock, targets, check, outcome) };
}

test.each([
  ['its own file', (file) => file],
  ['no file', () => null],
])('only the edits that do harm are put back, when %s shows it', async (_name, shownIn) => {
  const { root, outcome, prove } = await bench({ 'a.js': stubs('abcde'), 'b.js': stubs('fg'), 'c.js': stubs('h') });
  const needed = { 'a.js': 'be', 'b.js': 'g' };
  await prove(async () =>
    Object.entries(needed).flatMap(([name, doubles]) =>
      [...doubles]
        .filter((double) => !sourcesIn(root)[name].includes(stubs(double)))
        .map((reason) => ({ file: shownIn(path.join(root, name)), reason })),
    ),
  );
  expect(sourcesIn(root)).toEqual({ 'a.js': stubs('be'), 'b.js': stubs('g'), 'c.js': '' });
  expect(outcome.left.map(({ reason }) => reason).sort()).toEqual(['b', 'e', 'g']);
  expect(outcome.removed).toHaveLength(5);
});

test('a failure half-way leaves the proved edits and no other', async () => {
  const { root, targets, prove } = await bench({ 'a.js': stubs('ab'), 'b.js': stubs('c') });
  let rounds = 0;
  const proving = prove(async () => {
    if (++rounds === 2) throw new Error('disk full');
    return [{ file: targets[0].file, reason: 'fails' }];
  });
  await expect(proving).rejects.toThrow('disk full');
  expect(sourcesIn(root)).toEqual({ 'a.js': stubs('ab'), 'b.js': '' });
});

test('a file that the user saves during the proof stays theirs, with what it held before beside it', async () => {
  const { root, targets, outcome, prove } = await bench({ 'a.js': stubs('a'), 'b.js': stubs('b') });
  const notes = silenceNotes();
  await prove(async () => (fs.writeFileSync(targets[0].file, 'mine'), []));
  expect(sourcesIn(root)).toEqual({ 'a.js': 'mine', 'a.js.before-fix': stubs('a'), 'b.js': '' });
  expect([outcome.changed, outcome.removed.length]).toEqual([[targets[0].file], 1]);
  expect(notes()).toContain('a.js.before-fix');
});

test('a file that the user saved before the proof is not touched', async () => {
  const { root, targets, outcome, prove } = await bench({ 'a.js': stubs('a') });
  fs.writeFileSync(targets[0].file, 'mine');
  await prove(async () => []);
  expect([sourcesIn(root), outcome.changed]).toEqual([{ 'a.js': 'mine' }, [targets[0].file]]);
});

test('a file that turns out not to be writable is left, and the others are edited', async () => {
  const { root, outcome, prove } = await bench({ 'locked/a.js': stubs('a'), 'b.js': stubs('b') });
  fs.chmodSync(path.join(root, 'locked/a.js'), 0o444);
  await prove(async () => []);
  expect(sourcesIn(root)).toEqual({ [path.join('locked', 'a.js')]: stubs('a'), 'b.js': '' });
  expect(outcome.left.map(({ reason }) => reason)).toEqual(['the file or its folder is read-only']);
});

test('a fix that has lost its lock writes nothing more', async () => {
  const { root, prove } = await bench({ 'a.js': stubs('a') });
  const proving = prove(async () => (fs.writeFileSync(path.join(root, LOCK_FILE), 'another'), []));
  await expect(proving).rejects.toThrow('another fix has taken over');
  expect(Object.keys(sourcesIn(root))).toEqual(['.strict-doubles-fix.journal', 'a.js']);
});

test.each(['.strict-doubles-fix.journal', '.strict-doubles-fix.json'])(
  'recovery from %s loses nothing',
  async (name) => {
    const trial = (file) => ({ file, proved: btoa(`${file} before`), tried: btoa('tried') });
    const trials = ['same.js', 'edited.js', 'gone/deleted.js'].map(trial);
    const { root, lock } = await bench({});
    const files = { 'same.js': 'tried', 'edited.js': 'mine', 'edited.js.before-fix': 'older' };
    for (const [file, text] of Object.entries({ ...files, [name]: JSON.stringify({ pid: process.ppid, trials }) }))
      fs.writeFileSync(path.join(root, file), text);
    const notes = silenceNotes();
    recover(lock);
    expect(sourcesIn(root)).toEqual({
      ...files,
      'same.js': 'same.js before',
      'edited.js.before-fix-2': 'edited.js before',
      'deleted.js.before-fix': 'gone/deleted.js before',
    });
    expect(notes()).toMatch(/Restored .*same\.js[^]*edited\.js\.before-fix-2[^]*deleted\.js\.before-fix/);
  },
);

test('a tree counts as unproved while a fix above it runs, or has left an edit behind', async () => {
  const journal = JSON.stringify({ trials: [{ file: 'app/a.js', proved: btoa('before'), tried: btoa('tried') }] });
  const root = scratch({ '.strict-doubles-fix.journal': journal, 'app/a.js': 'tried' });
  const check = () => requireNoUnprovedEdit([path.join(root, 'app')]);
  await expect(check()).rejects.toThrow('app/a.js may hold an unproved edit');
  fs.writeFileSync(path.join(root, 'app/a.js'), 'before');
  await check();
  const lock = await Lock.acquire(root);
  onTestFinished(() => lock.release());
  await expect(check()).rejects.toThrow('another fix is running here');
});

test('a journal that cannot be read is kept', async () => {
  const { root, lock } = await bench({});
  fs.writeFileSync(path.join(root, '.strict-doubles-fix.journal'), '{ "trials": 1 }');
  expect(() => recover(lock)).toThrow('is not a journal that fix can read');
  expect(Object.keys(sourcesIn(root))).toEqual(['.strict-doubles-fix.journal']);
});

test.each([
  ['a byte-order mark', '\xEF\xBB\xBF// \xC3\xA9\r\n'],
  ['a legacy code page', '// \xE9\x80\n'],
])('the other bytes of a file with %s stay, on disk and in the patch', async (_name, head) => {
  const { root, targets, prove } = await bench({ 'a.js': Buffer.from(head + stubs('a'), 'latin1') });
  expect((await patchFor(targets[0])).toString('latin1')).toContain(`@@ -1,2 +1,1 @@\n ${head}-${stubs('a')}`);
  await prove(async () => []);
  expect(sourcesIn(root)).toEqual({ 'a.js': head });
});
