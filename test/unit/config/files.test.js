// The config file, its patterns, and the cache folder.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { readEntry, writeEntry } from '../../../src/config/cache-entry.ts';
import { cacheFolder } from '../../../src/config/cache-folder.ts';
import { loadConfig } from '../../../src/config/config-file.ts';
import { FactCache } from '../../../src/config/fact-cache.ts';
import { isWithin, packageAround } from '../../../src/config/folders.ts';
import { readJson } from '../../../src/config/json-file.ts';
import { matchesLenientPattern } from '../../../src/config/lenient-patterns.ts';
import { scratch } from '../../support/scratch.js';

afterEach(() => vi.unstubAllEnvs());

const CONFIG = 'strict-doubles.config.json';

test('the nearest config file applies by itself, and may have comments', () => {
  const root = scratch({
    '.git': '',
    [CONFIG]: '{ "lenient": ["a"] }',
    [`app/${CONFIG}`]: '{ "preset": "strict", } // why',
  });
  const [app, src] = [path.join(root, 'app'), path.join(root, 'app', 'src')];
  expect(loadConfig(src, root)).toEqual({ root: app, config: { preset: 'strict' }, searched: [src, app] });
});

test.for([
  [' \n', '1:1: the file is empty.'],
  ['{\r\n  "preset" "strict"\r\n}', '2:12: not valid JSON: colon expected.'],
  ['{\n=======\n}', '2:1: the file has a merge conflict.'],
  ['{ "rules": { "a": 1, "a": 2 } }', '1:22: the key "a" is there twice.'],
  [
    '{ "rule": {} }',
    '1:3: unknown key "rule". Did you mean "rules"? Valid: $schema, preset, rules, lenient, baseline.',
  ],
  ['{ "rules": { "unused-stubs": "off" } }', /1:14: unknown rule "unused-stubs"\. Did you mean "unused-stub"\?$/],
  ['{ "rules": { "unused-stub": "OFF" } }', '1:29: unknown level "OFF". Did you mean "off"?'],
  ['{ "lenient": ["a", 1] }', '1:20: a "lenient" pattern must be a string'],
  ['{ "baseline": " " }', '1:15: "baseline" must be the path of a file.'],
  ['null', '1:1: the settings must be an object.'],
])('the config %j is refused with its place', ([text, message]) => {
  const root = scratch({ [CONFIG]: text });
  expect(() => loadConfig(root, root)).toThrow(message);
});

test.for([
  ['logger.*', true],
  ['log', true],
  ['logger', false],
  ['!other', false],
  ['test', true],
  ['./test/legacy/', true],
  ['test\\legacy', true],
  ['**/*.test.js', true],
  ['test/leg', false],
  ['legacy', false],
  ['a.test.js', false],
])('the pattern %s covers log, or logger.info, in test/legacy/.old/a.test.js: %s', ([pattern, matches]) => {
  const config = { root: '/app', patterns: ['unrelated', pattern] };
  expect(matchesLenientPattern(config, ['log', 'logger.info'], ['/app/test/legacy/.old/a.test.js'])).toBe(matches);
});

test.for([
  ['logger.*', false],
  ['logger.test.js', true],
])('the pattern %s covers the whole file logger.test.js: %s', ([pattern, matches]) => {
  expect(matchesLenientPattern({ root: '/app', patterns: [pattern] }, ['save'], ['/app/logger.test.js'])).toBe(matches);
});

test.for([
  ['/app', true],
  ['/app/..cache/a.js', true],
  ['/application', false],
  ['/', false],
])('%s is within /app: %s', ([entry, expected]) => {
  expect(isWithin('/app', entry)).toBe(expected);
});

test.for(['package.json', 'project.json'])('the nearest %s marks a package', (name) => {
  const root = scratch({ 'package.json': '{}', [`app/${name}`]: '{}' });
  expect(packageAround(path.join(root, 'app', 'src'))).toBe(path.join(root, 'app'));
});

test('the cache folder is made where the variable says, and "off" means none', () => {
  const folder = path.join(scratch(), 'new', 'cache');
  vi.stubEnv('STRICT_DOUBLES_CACHE', folder);
  expect([cacheFolder(), fs.existsSync(folder)]).toEqual([folder, true]);
  vi.stubEnv('STRICT_DOUBLES_CACHE', 'off ');
  expect(cacheFolder()).toBeUndefined();
});

test.skipIf(process.platform === 'win32').for([
  ['755', true],
  ['770', false],
  ['707', false],
])('a cache folder with mode %s is used: %s', ([mode, isUsed]) => {
  const folder = scratch();
  fs.chmodSync(folder, mode);
  vi.stubEnv('STRICT_DOUBLES_CACHE', folder);
  expect(cacheFolder()).toBe(isUsed ? folder : undefined);
});

test('writing to the cache leaves no draft, also when it fails', () => {
  const folder = scratch({ file: 'old', 'folder/inner': '' });
  for (const name of ['file', 'folder']) writeEntry(path.join(folder, name), Buffer.from('in'), Buffer.from('new'));
  expect(fs.readdirSync(folder).sort()).toEqual(['file', 'folder']);
  expect(String(readEntry(path.join(folder, 'file'), Buffer.from('in')))).toBe('new');
});

test('an entry of the cache is not read for another input, nor after any change of one byte or of its length', () => {
  const file = path.join(scratch({}), 'entry');
  const read = (input) => readEntry(file, Buffer.from(input));
  writeEntry(file, Buffer.from('in-xx'), Buffer.from('xx'));
  expect(['in-xy', 'in-', 'in-xxxx', ''].map(read)).toEqual([undefined, undefined, undefined, undefined]);
  const whole = fs.readFileSync(file);
  const broken = [...whole.keys()].flatMap((at) => [
    whole.subarray(0, at),
    Buffer.from(whole).fill(whole[at] ^ 1, at, at + 1),
  ]);
  expect(broken.filter((bytes) => (fs.writeFileSync(file, bytes), read('in-xx')))).toEqual([]);
});

test('a later process takes a checked file from the cache, until the file changes', async () => {
  const file = path.join(scratch({ 'a.json': '{ "n": 1, /* note */ }' }), 'a.json');
  const cache = new FactCache(scratch({}), '1');
  const refuse = () => ({ path: [], message: 'checked again.' });
  expect(readJson(file, 'config', () => undefined, cache)).toEqual({ n: 1 });

  vi.resetModules();
  const later = await import('../../../src/config/json-file.ts');
  expect(later.readJson(file, 'config', refuse, cache)).toEqual({ n: 1 });
  expect(() => later.readJson(file, 'baseline', refuse, cache)).toThrow('checked again.');
  fs.writeFileSync(file, '{ "n": 2, /* note */ }');
  expect(() => later.readJson(file, 'config', refuse, cache)).toThrow('checked again.');
});

test('a config that cannot be read is refused with the cause', () => {
  const root = scratch({ [`${CONFIG}/inner`]: '' });
  expect(() => loadConfig(root, root)).toThrow(/config\.json: cannot be read \(E\w+\)\.$/);
});
