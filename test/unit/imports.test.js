// What the linter cannot see, since it reads one file at a time.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const SOURCE = path.join(import.meta.dirname, '..', '..', 'src');
const IMPORT = /^(?:import|export) (type )?(?:[^;=]*? from )?'([^']+)'/gm;

/** For each file, what it imports: a path within `src`, or a package. */
const IMPORTS = new Map(
  fs
    .readdirSync(SOURCE, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => name.replaceAll('\\', '/'))
    .map((file) => [
      file,
      [...fs.readFileSync(path.join(SOURCE, file), 'utf8').matchAll(IMPORT)].map(([, isType, specifier]) => ({
        target: specifier.startsWith('.') ? path.posix.join(file, '..', specifier) : specifier,
        isType: Boolean(isType),
      })),
    ]),
);

function reachedFrom(files, { types }) {
  const reached = new Set();
  const waiting = [...files];
  for (const file of waiting) {
    for (const { target, isType } of IMPORTS.get(file) ?? []) {
      if ((types || !isType) && !reached.has(target)) waiting.push(target);
      if (types || !isType) reached.add(target);
    }
  }
  return [...reached];
}

test('no file imports itself, however indirectly, not even as a type', () => {
  expect([...IMPORTS.keys()].filter((file) => reachedFrom([file], { types: true }).includes(file))).toEqual([]);
});

test('recording loads nothing from Node or from a package', () => {
  const files = [...IMPORTS.keys()].filter((file) => file.startsWith('recording/'));
  const reached = reachedFrom(files, { types: false });
  expect(reached).toContain('values/snapshot.ts');
  expect(reached.filter((target) => !IMPORTS.has(target))).toEqual([]);
});

test('the bundle that every test file loads has no parser, no differ, no API and no strict rule', () => {
  const reached = reachedFrom(['setup/engine.ts'], { types: false });
  expect(reached).toContain('rules/unused-stub.ts');
  expect(reached.filter((file) => /source-file|values\/(diff|format)|api\/runtime|presets\/strict/.test(file))).toEqual(
    [],
  );
});

test('the bundle for findings has no differ, no API and no strict rule', () => {
  const reached = reachedFrom(['setup/for-findings.ts'], { types: false });
  expect(reached).toContain('values/format.ts');
  expect(reached.filter((file) => /values\/(diff|compare)|api\/runtime|presets\/strict/.test(file))).toEqual([]);
});

test('no bundle of an ordinary run has any of the audit', () => {
  const reached = reachedFrom(['setup/engine.ts', 'setup/on-demand.ts', 'reporter/jest.ts', 'reporter/vitest.ts'], {
    types: false,
  });
  expect(reached).toContain('setup/node-platform.ts');
  expect(reached.filter((file) => /audit|unread-data|irrelevant-answer|replace-source/.test(file))).toEqual([]);
});
