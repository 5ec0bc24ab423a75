import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { withEveryStep } from '../../../src/project/every-step.ts';
import { ScriptsInCopy } from '../../../src/project/scripts-in-copy.ts';
import { scratch } from '../../support/scratch.js';

const posix = test.skipIf(process.platform === 'win32');

beforeEach(() => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return () => write.mockRestore();
});

test.each([
  ['a && b --x', 'a || ! & b --x'],
  [`a "x && y" 'x && y' && (b && c) && d`, `a "x && y" 'x && y' || ! & (b && c) || ! & d`],
  ['a && [ -n "$CI" ] && b && c', 'a || ! & [ -n "$CI" ] && b && c'],
])('the steps of %s', (script, expected) => {
  expect(withEveryStep(script, () => '!', true)).toBe(expected);
});

posix.each([
  ['in the script', 'false && grep -q used a.js', {}],
  ['in a script that it calls', 'npm run -s all -- a.js', { all: 'false && grep -q used' }],
  ['of a tool that stops at a failure', `sh -ec 'npm run -s a; npm run -s b'`, { a: 'false', b: 'grep -q used a.js' }],
])('a step that fails already hides no later one %s', async (_name, script, scripts) => {
  const root = scratch({ 'package.json': JSON.stringify({ scripts }), 'a.js': 'used' });
  const file = path.join(root, 'a.js');
  const { before, run } = await new ScriptsInCopy(root, [file], scratch({})).start(script);
  fs.writeFileSync(file, '');
  expect(before.failures).toEqual(['its step "false" fails']);
  expect((await run()).failures).toEqual([...before.failures, expect.stringContaining('its step "grep -q used')]);
  expect(JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'))).toEqual({ scripts });
});

posix('a script reads ignored folders and packages, and writes to nothing of the project', async () => {
  const files = ['dist/a.js', 'packages/b/a.js', 'node_modules/.cache/a', 'node_modules/.tmp/a', 'top', 'other'];
  const root = scratch({
    '.gitignore': 'dist\nnode_modules\n',
    'node_modules/tool/index.js': '',
    ...Object.fromEntries(files.map((name) => [name, 'mine'])),
  });
  fs.symlinkSync(path.join(root, 'packages/b'), path.join(root, 'node_modules/b'));
  execFileSync('git', ['init', '-q'], { cwd: root });
  vi.stubEnv('INIT_CWD', root).stubEnv('npm_config_local_prefix', root);
  onTestFinished(() => vi.unstubAllEnvs());
  const targets = 'dist/a.js node_modules/b/a.js node_modules/.cache/a node_modules/.tmp/a';
  const script = `cat dist/a.js node_modules/tool/index.js && mkdir node_modules/.cache &&
    echo x | tee ${targets} "$INIT_CWD/top" "$npm_config_local_prefix/other"`;
  const { before } = await new ScriptsInCopy(root, [], scratch({})).start(script);
  expect(before).toMatchObject({ failures: [], output: 'minex\n' });
  expect(files.filter((name) => fs.readFileSync(path.join(root, name), 'utf8') !== 'mine')).toEqual([]);
});
