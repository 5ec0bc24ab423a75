// Reads a JSON file in any encoding that editors use, and reports errors with their position.
import fs from 'node:fs';
import type { Node, ParseError } from 'jsonc-parser';
import type { FactCache } from './fact-cache.ts';
import { ConfigError, type Mistake } from './validate.ts';

function errorAt(file: string, text: string, offset: number, message: string): ConfigError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return new ConfigError(`${file}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: ${message}`);
}

/** JSON starts with an ASCII character, so UTF-16 shows in the first two bytes even with no byte-order mark. */
function decode(file: string, bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const encoding = isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    throw errorAt(file, text, text.indexOf('\uFFFD'), 'the text is neither UTF-8 nor UTF-16. Save it as UTF-8.');
  }
}

function readBytes(file: string): Uint8Array {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new ConfigError(`${file}: cannot be read (${(error as NodeJS.ErrnoException).code ?? String(error)}).`);
  }
}

export const readText = (file: string): string => decode(file, readBytes(file));

function repeatedKey(node: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of node.children ?? []) {
    const key = node.type === 'object' ? child.children?.[0] : undefined;
    if (key && seen.size === seen.add(key.value).size) return key;
    const inner = repeatedKey(child);
    if (inner) return inner;
  }
  return undefined;
}

/** Allows comments and trailing commas. Throws, with the position, on any other error or on one that `check` finds. */
export function parseJson(
  file: string,
  text: string,
  check: (value: unknown) => Mistake | undefined,
  allow: { repeats?: boolean } = {},
): unknown {
  // Loaded lazily: most projects have no such file.
  const jsonc = require('jsonc-parser') as typeof import('jsonc-parser');
  const fail = (offset: number, message: string): never => {
    throw errorAt(file, text, offset, message);
  };

  const conflict = text.search(/^(<{7}|={7}|>{7})( |$)/m);
  if (conflict >= 0) fail(conflict, 'the file has a merge conflict. Resolve it.');
  const errors: ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  if (!tree && text.trim() === '') fail(0, 'the file is empty. Delete it, or put its content back.');
  const [error] = errors;
  if (error || !tree) {
    const words = error ? jsonc.printParseErrorCode(error.error).replace(/(?<=.)[A-Z]/g, ' $&') : 'value expected';
    return fail(error?.offset ?? 0, `not valid JSON: ${words.toLowerCase()}.`);
  }
  const repeated = repeatedKey(tree);
  if (repeated && !allow.repeats) fail(repeated.offset, `the key ${JSON.stringify(repeated.value)} is there twice.`);

  const value: unknown = jsonc.getNodeValue(tree);
  const mistake = check(value);
  if (!mistake) return value;
  const node = jsonc.findNodeAtLocation(tree, mistake.path);
  return fail((mistake.inKey ? node?.parent : node)?.offset ?? 0, mistake.message);
}

/** A worker that runs many test files parses each file once. */
const known = new Map<string, { text: string; value: unknown }>();

/**
 * `kind` names what `check` accepts. Vitest starts a process for each test file, in which `cache` saves loading the parser
 * and checking the whole file again.
 */
export function readJson(
  file: string,
  kind: string,
  check: (value: unknown) => Mistake | undefined,
  cache?: FactCache,
): unknown {
  const text = readText(file);
  const key = `${kind} ${file}`;
  if (known.get(key)?.text !== text) {
    const parse = (): unknown => parseJson(file, text, check);
    known.set(key, { text, value: cache ? cache.remember(file, text, kind, parse) : parse() });
  }
  return known.get(key)?.value;
}
