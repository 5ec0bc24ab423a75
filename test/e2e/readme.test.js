import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runProject } from '../support/project.js';

const ROOT = path.join(import.meta.dirname, '..', '..');
const EXAMPLE = path.join(ROOT, 'examples', 'checkout');
const linesOf = (text) => text.split('\n').map((line) => line.trim());

test("the README's findings are what the example prints", async () => {
  const names = ['src', 'test'].flatMap((folder) =>
    fs.readdirSync(path.join(EXAMPLE, folder)).map((name) => `${folder}/${name}`),
  );
  const files = Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(EXAMPLE, name), 'utf8')]));
  const { output, report } = await runProject('vitest4', files);
  const [, excerpt] = /^```text\n([^]*?)^```/m.exec(fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8'));
  expect(linesOf(output)).toEqual(expect.arrayContaining(linesOf(excerpt)));
  expect([report.failures, report.totals.tests.failed]).toEqual([[], 2]);
});
