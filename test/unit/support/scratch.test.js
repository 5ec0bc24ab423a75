import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../support/scratch.js';
import { writeInside } from '../../support/write-inside.js';

test('a scratch folder is not made inside a project, wherever TMPDIR points', () => {
  const project = scratch({ 'package.json': '{}', 'temp/.keep': '' });
  onTestFinished(() => vi.unstubAllEnvs());
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, path.join(project, 'temp'));
  expect(scratch()).not.toContain(project);
});

test('a write outside the folder is refused', () => {
  const root = scratch({ 'app/a.js': '' });
  for (const file of ['../b.js', path.join(root, 'app2', 'b.js')])
    expect(() => writeInside(path.join(root, 'app'), file, '')).toThrow('which is outside');
  expect(fs.readdirSync(root)).toEqual(['app']);
});
