import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { codesAt } from '../../../../src/findings/baseline/code.ts';
import { withCommentsOf } from '../../../../src/findings/baseline/comments.ts';
import { renderBaseline } from '../../../../src/findings/baseline/format.ts';
import { entryFor, findStored } from '../../../../src/findings/baseline/match.ts';
import { readBaseline } from '../../../../src/findings/baseline/read.ts';
import { positionOf, SourceFile } from '../../../../src/source/parsing/source-file.ts';
import { scratch } from '../../../support/scratch.js';

// Every release must read this file, and find that it stands for the source beside it. Neither may change.
const SAMPLE = path.join(import.meta.dirname, 'version-1.baseline.txt');
const sample = () => fs.readFileSync(SAMPLE, 'utf8').replaceAll('\r\n', '\n');
const read = (content) => readBaseline(path.join(scratch({ 'b.json': content }), 'b.json'));

test('the stored version-1 baseline excuses its findings', () => {
  const text = fs.readFileSync(path.join(import.meta.dirname, 'version-1.source.txt'), 'utf8');
  const source = new SourceFile('price.test.tsx', text);
  const entry = (line, finding) => {
    const position = positionOf(source.calls.find((call) => positionOf(call).line === line));
    const whole = { file: '/p/test/price.test.tsx', rule: 'unused-stub', test: null, ...position, ...finding };
    return entryFor(whole, { root: '/p' }, source);
  };
  const entries = [
    entry(4, { file: '/p/test/helpers.tsx', scope: 'common', double: 'view' }),
    entry(1, { scope: 'shared', rule: 'unverified-mock', double: 'mailer.send' }),
    entry(3, { scope: 'own', test: 'adds "tax"', double: "rates['look-up']" }),
  ];
  const stored = readBaseline(SAMPLE);
  expect(entries.map((each) => findStored({ finding: {}, entry: each }, stored, () => true))).toEqual(stored);
  expect(renderBaseline(stored.toReversed())).toBe(sample());
});

// Users have stored these. The first is what commits 5740ffe and d8cd467 wrote, and the second what later ones write.
test.each([
  ['f.mockReturnValue(-1)', '1ppq39x1vjsax1', '0a0mos21ow0af6'],
  ['f.mockImplementation((a, b) => (a + b) * 2 || !a)', '1abztw401uhqec', '0ox4rg00hd5ylc'],
  ['vi.fn(async () => { throw new Error(`no ${id}`); })', '08w09bf1wk6a4b', '0zu7w8v0zq9k27'],
  ["f.mockResolvedValue({ ...row, save: vi.fn(g), 'a b': /x/gi })", '1k8yctq00f6cta', '14n3dnp0b5wegl'],
  ['f.mockReturnValue(-1 + ))', '1r7we611uh9oy1', '1nks4ll1hkjj89'],
])('the codes of %s stay as they are', (text, formerCode, code) => {
  const source = new SourceFile('a.tsx', text);
  const { line, column } = source.calls[0] ? positionOf(source.calls[0]) : { line: 1, column: 1 };
  expect(codesAt(source, line, column)).toEqual({ formerCode, code });
});

test.each([
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['comments and trailing commas', (text) => text.replaceAll(' }\n', ' }, // old\n')],
  ['Windows separators', (text) => text.replaceAll('"test/', '".\\\\test\\\\')],
])('a baseline is read with %s', (_name, save) => {
  expect(read(save(sample()))).toEqual(readBaseline(SAMPLE));
});

test.each([
  ['"unverified-mock"', '"unverified-mok"', '8:17: unknown rule "unverified-mok". Did you mean "unverified-mock"?'],
  ['"double": "view"', '"duble": "view"', '5:48: unknown key "duble". Did you mean "double"?'],
  ['"files"', '"file"', '3:3: unknown key "file". Did you mean "files"?'],
  ['"version": 1', '"version": 2', '2:14: this is a version 2 baseline, and this strict-doubles reads version 1.'],
  ['"version": 1,', '', '1:1: "version" must be 1.'],
  ['helpers.tsx', 'price.test.tsx', '7:5: the key "test/price.test.tsx" is there twice.'],
  ['"double": "view"', '"double": 1', '5:58: "double" must be a string.'],
  [/, "code": "\w+"/, '', '5:7: the entry has no "code".'],
  ['"common": true', '"common": 1', '5:19: "common" must be true.'],
  ['  "files"', '<<<<<<< HEAD\n"files"', '3:1: the file has a merge conflict.'],
  [/\].*/s, '', '6:5: not valid JSON: close bracket expected.'],
  [/.*/s, '', '1:1: the file is empty.'],
  [/.*/s, '{"version":1,"files":[]}', '1:22: "files" must be an object'],
  [/.*/s, '{"version":1,"files":{"a":{}}}', "1:27: a file's entries must be a list."],
  [/.*/s, '{"version":1,"files":{"a":[1]}}', '1:28: an entry must be an object.'],
  [/.*/s, '[]', '1:1: a baseline must be an object'],
])('a broken baseline is refused with its place: %s to %s', (from, to, message) => {
  expect(() => read(sample().replace(from, to))).toThrow(`b.json:${message}`);
});

test('a legacy code page is refused at its first odd byte', () => {
  const bytes = Buffer.from(sample().replace('view', 'vué'), 'latin1');
  expect(() => read(bytes)).toThrow('b.json:5:61: the text is neither UTF-8 nor UTF-16. Save it as UTF-8.');
});

test('comments stay with what they are about when the baseline is written again', () => {
  const old = `// Shrink this.
{ "version": 1, "files": {
  // Legacy
  "a.js": [
    { "rule": "unused-stub", "code": "1" }, // gone
    { "rule": "unused-stub", "code": "2" }, /* stays */
  ] } }`;
  expect(withCommentsOf(old, renderBaseline(read(old).slice(1)))).toBe(`// Shrink this.
{
  "version": 1,
  "files": {
    // Legacy
    "a.js": [
      /* stays */
      { "rule": "unused-stub", "code": "2" }
    ]
  }
}
`);
});

test('an empty baseline is written so that it can be read', () => {
  expect(read(renderBaseline([]))).toEqual([]);
});
