import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { expect, test } from 'vitest';
import { Lock, LOCK_FILE } from '../../../src/fix/lock.ts';
import { scratch } from '../../support/scratch.js';

test('a second fix is refused with the name of the lock, until the first lets go', async () => {
  const root = scratch();
  const first = await Lock.acquire(root);
  await expect(Lock.acquire(root)).rejects.toThrow(new RegExp(`as process ${process.pid}\\. It holds .*${LOCK_FILE}`));
  first.release();
  (await Lock.acquire(root)).release();
  expect(fs.readdirSync(root)).toEqual([]);
});

test.each([
  ['a process that has ended', () => `${spawnSync(process.execPath, ['-v']).pid}\n${os.hostname()}\n`, Infinity],
  ['a process whose id is in use again', () => `${process.pid}\n${os.hostname()}\n`, 300],
  ['a process that died before it wrote its id', () => '', 300],
])('the lock of %s is taken over', async (_name, text, patience) => {
  const lock = await Lock.acquire(scratch({ [LOCK_FILE]: text() }), patience);
  expect(lock.isHeld).toBe(true);
  lock.release();
});
