// Maps positions in one transformed file. A missing, broken or stale source map is not an internal error.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import type { Position } from '../../source/parsing/position.ts';

/** Returns `undefined` if the original line is uncertain. */
export type PositionMap = (generated: Position) => Position | undefined;

const INLINE_MAP = /^\/\/# sourceMappingURL=data:[^,\n]*;base64,(.*)$/gm;

const linesOf = (text: string): string[] =>
  text
    .replace(/^\uFEFF/, '')
    .trimEnd()
    .split(/\r\n?|\n/);

function unlessItThrows<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Whether line `line` is the same in both texts, and not just an identical line that moved there. */
function isSameLine(seen: readonly string[], source: readonly string[], line: number): boolean {
  const text = source[line - 1];
  if (text === undefined || seen[line - 1] !== text) return false;
  const isUnique = (): boolean => [seen, source].every((lines) => lines.indexOf(text) === lines.lastIndexOf(text));
  return seen.length === source.length || isUnique();
}

/** The file name is kept, since a transformer maps a file onto itself. */
function decode(json: string, source: readonly string[]): PositionMap | undefined {
  // Loaded lazily: most files never need it.
  const { AnyMap, decodedMappings, originalPositionFor, sourceContentFor } =
    require('@jridgewell/trace-mapping') as typeof import('@jridgewell/trace-mapping');
  const map = new AnyMap(json);
  if (decodedMappings(map).every((segments) => segments.length === 0)) return undefined;
  return ({ file, line, column }) => {
    const found = originalPositionFor(map, { line, column: column - 1 });
    if (found.line === null) return undefined;
    const mappedText = found.source === null ? null : sourceContentFor(map, found.source);
    if (mappedText && !isSameLine(linesOf(mappedText), source, found.line)) return undefined;
    return { file, line: found.line, column: found.column + 1 };
  };
}

function inlineMapOf(code: string | undefined): string {
  const [, encoded = ''] = [...(code ?? '').matchAll(INLINE_MAP)].at(-1) ?? [];
  return Buffer.from(encoded, 'base64').toString();
}

/** Without a map, a position is valid only if the transformer left the line in place. */
function withoutMap(code: string | undefined, source: readonly string[]): PositionMap {
  if (code === undefined) return (position) => position;
  const generated = linesOf(code);
  return (position) =>
    generated.length === source.length || isSameLine(generated, source, position.line) ? position : undefined;
}

/**
 * `code` is what Jest ran for `file`, and `text` what it made that from, if not the file on disk. With a warm cache, Jest
 * may name a `mapFile` that it never wrote.
 */
export function positionMapFor(
  file: string,
  mapFile: string | undefined,
  code: string | undefined,
  text?: string,
): PositionMap {
  const source = linesOf(text ?? unlessItThrows(() => fs.readFileSync(file, 'utf8')) ?? '');
  const map =
    unlessItThrows(() => (mapFile ? decode(fs.readFileSync(mapFile, 'utf8'), source) : undefined)) ??
    unlessItThrows(() => decode(inlineMapOf(code), source)) ??
    withoutMap(code, source);
  return (position) => unlessItThrows(() => map(position));
}
