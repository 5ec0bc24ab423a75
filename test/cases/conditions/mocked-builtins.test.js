import fs from 'node:fs';
import path from 'node:path';

vi.mock('node:fs');
vi.mock('node:path');

test('fails: with fs and path automocked', () => {
  fs.existsSync.mockReturnValue(true); // finds: unused-stub fs.existsSync
});

test('passes: and they saw no call', () => {
  expect([fs.readFileSync, fs.existsSync, path.relative].map((double) => double.mock.calls)).toEqual([[], [], []]);
});
