import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { patchFor } from '../../../src/cli/fix/patch.ts';
import { planEdits } from '../../../src/cli/fix/plan.ts';
import { proveEdits } from '../../../src/cli/fix/search.ts';
import { readTextFile } from '../../../src/cli/text-file.ts';
import { SourceFile } from '../../../src/source/source-file.ts';
import { filesIn } from '../../support/cli.js';
import { scratch } from '../../support/scratch.js';

const stubs = (names) => [...names].map((name) => `${name}.mockReturnValue(1);\n`).join('');

/** Every call in `files` is an unused answer. */
function bench(files) {
  const root = scratch(files);
  const targets = Object.keys(files).map((name) => {
    const file = path.join(root, name);
    const original = readTextFile(file);
    const source = new SourceFile(file, original.text);
    const findings = source.calls.map(({ loc }) => ({ rule: 'unused-stub', line: loc.start.line, column: 3 }));
    return { file, original, source, edits: planEdits(source, findings).edits, testFiles: [file] };
  });
  const outcome = { removed: [], left: [] };
  return { root, targets, outcome, prove: (check) => proveEdits(root, targets, check, outcome) };
}

test.each([
  ['its own file', (file) => file],
  ['no file', () => null],
])('only the edits that do harm are put back, when %s shows it', async (_name, shownIn) => {
  const { root, outcome, prove } = bench({ 'a.js': stubs('abcde'), 'b.js': stubs('fg'), 'c.js': stubs('h') });
  const needed = { 'a.js': 'be', 'b.js': 'g' };
  await prove(async () =>
    Object.entries(needed).flatMap(([name, doubles]) =>
      [...doubles]
        .filter((double) => !filesIn(root)[name].includes(stubs(double)))
        .map((reason) => ({ file: shownIn(path.join(root, name)), reason })),
    ),
  );
  expect(filesIn(root)).toEqual({ 'a.js': stubs('be'), 'b.js': stubs('g'), 'c.js': '' });
  expect(outcome.left.map(({ reason }) => reason).sort()).toEqual(['b', 'e', 'g']);
  expect(outcome.removed).toHaveLength(5);
});

test('a failure half-way leaves the proved edits and no other', async () => {
  const { root, targets, prove } = bench({ 'a.js': stubs('ab'), 'b.js': stubs('c') });
  let rounds = 0;
  const proving = prove(async () => {
    if (++rounds === 2) throw new Error('disk full');
    return [{ file: targets[0].file, reason: 'fails' }];
  });
  await expect(proving).rejects.toThrow('disk full');
  expect(filesIn(root)).toEqual({ 'a.js': stubs('ab'), 'b.js': '' });
});

test('a file that the user saves meanwhile is not written over', async () => {
  const { root, targets, prove } = bench({ 'a.js': stubs('a'), 'b.js': stubs('b') });
  const proving = prove(async () => (fs.writeFileSync(targets[0].file, 'mine'), []));
  await expect(proving).rejects.toThrow('a.js was changed while fix ran');
  expect(filesIn(root)).toEqual({ 'a.js': 'mine', 'b.js': stubs('b') });
});

test.each([
  ['a byte-order mark', '\xEF\xBB\xBF// \xC3\xA9\r\n'],
  ['a legacy code page', '// \xE9\x80\n'],
])('the other bytes of a file with %s stay, on disk and in the patch', async (_name, head) => {
  const { root, targets, prove } = bench({ 'a.js': Buffer.from(head + stubs('a'), 'latin1') });
  expect(patchFor(targets[0]).toString('latin1')).toContain(`@@ -1,2 +1,1 @@\n ${head}-${stubs('a')}`);
  await prove(async () => []);
  expect(filesIn(root)).toEqual({ 'a.js': head });
});
