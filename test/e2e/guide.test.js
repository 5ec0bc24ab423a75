import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runProject } from '../support/project.js';

const page = fs.readFileSync(path.join(import.meta.dirname, '..', '..', 'docs', 'guide.md'), 'utf8');
/** Each block starts with a comment that names its file. */
const FILES = Object.fromEntries(
  [...page.matchAll(/^```js\n(\/\/ (\S+)\n[^]*?)^```/gm)].map(([, code, name]) => [name, code]),
);

test.for(['jest30', 'vitest4'])('%s: the guide has just the findings that its comments name', async (runner) => {
  const marked = FILES['sloppy.test.js'].split('\n').flatMap((line, index) => {
    const [, rule] = /\S \/\/ ([\w-]+)$/.exec(line) ?? [];
    return rule ? `sloppy.test.js:${index + 1} ${rule}` : [];
  });
  const files = { ...FILES, 'strict-doubles.config.json': '{ "preset": "strict" }' };
  const { status, output, report } = await runProject(runner, files, { env: { STRICT_DOUBLES: 'warn' } });
  expect(status, output).toBe(0);
  expect(output).toMatch(/^Tests +3 passed, 3 total$/m);
  expect(report.findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`).sort()).toEqual(marked.sort());
});
