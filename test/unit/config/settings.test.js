import fs from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { resolveSettings } from '../../../src/config/settings.ts';
import { CONFIG_KEYS, findMistake, readMode } from '../../../src/config/validate.ts';
import { RULE_NAMES } from '../../../src/config/catalog.ts';

const read = (file) => fs.readFileSync(new URL(`../../../${file}`, import.meta.url), 'utf8');
const schema = JSON.parse(read('schema.json'));
const layers = [
  { rules: { 'unused-stub': 'off', 'leaked-stub': 'warn' } },
  { rules: { 'unused-stub': 'warn', 'unverified-spy': 'off' } },
];

test.each([
  [undefined, ['warn', 'warn', 'off', 'error']],
  ['warn', ['warn', 'warn', 'off', 'warn']],
  ['recommended', ['error', 'error', 'error', 'error']],
  ['off', ['off', 'off', 'off', 'off']],
])('later layers win, and the mode %s goes over them', (mode, expected) => {
  const { levels } = resolveSettings(layers, mode);
  expect(['unused-stub', 'leaked-stub', 'unverified-spy', 'unverified-mock'].map((rule) => levels[rule])).toEqual(
    expected,
  );
});

test.each([
  [{ preset: 'strict', rules: { 'unused-stub': 'warn' }, lenient: ['logger.*'] }, true],
  [{ preset: 'lax' }, false],
  [{ rules: { 'unused-stub': true } }, false],
  [{ rules: [] }, false],
  [{ lenient: 'logger.*' }, false],
  [{ lenient: [''] }, false],
  [{ rule: {} }, false],
  [[], false],
])('the schema and the reader agree on %j', (config, isValid) => {
  expect([new Ajv().validate(schema, config), findMistake(config, CONFIG_KEYS) === undefined]).toEqual([
    isValid,
    isValid,
  ]);
});

test('the schema has every key and every rule', () => {
  expect(Object.keys(schema.properties).sort()).toEqual(CONFIG_KEYS.toSorted());
  expect(Object.keys(schema.properties.rules.properties).sort()).toEqual(RULE_NAMES.toSorted());
});

test.each([
  [[], undefined, 'recommended', 'off'],
  [['recommended', 'strict', undefined], undefined, 'strict', 'error'],
  [['strict', 'recommended'], undefined, 'recommended', 'off'],
  [['strict'], 'recommended', 'recommended', 'off'],
  [['recommended'], 'strict', 'strict', 'error'],
  [['strict'], 'warn', 'strict', 'warn'],
  [['strict'], 'explain', 'strict', 'error'],
  [[], 'warn', 'recommended', 'off'],
])('the presets %j in mode %s give %s, and a strict rule the level %s', (presets, mode, preset, level) => {
  const given = presets.map((each) => ({ preset: each }));
  expect(resolveSettings(given, mode)).toMatchObject({ preset, levels: { 'unverified-call': level } });
});

test('the mode is read without its spaces, and an unknown one is refused', () => {
  expect([undefined, ' ', 'warn '].map(readMode)).toEqual([undefined, undefined, 'warn']);
  expect(() => readMode('of')).toThrow('STRICT_DOUBLES: unknown value "of". Did you mean "off"?');
});
