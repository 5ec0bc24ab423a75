// Vitest 2 moves `vi.mock` and `vi.hoisted` to the top of a file, and leaves them out of its source map.
import fs from 'node:fs';
import type { EncodedSourceMap } from '@jridgewell/trace-mapping';
import type { Position } from '../../source/parsing/position.ts';
import type { WorkerState } from './internals.ts';

export interface TransformedFile {
  code: string;
  map: EncodedSourceMap;
}

export function transformedFile({ moduleCache }: WorkerState, file: string): TransformedFile | undefined {
  const map = moduleCache?.getSourceMap(file) as EncodedSourceMap | null | undefined;
  const code = map && moduleCache?.get(file)?.code;
  return map && code ? { code, map } : undefined;
}

type Place = Omit<Position, 'file'>;

function usesOf(method: string, lines: readonly string[]): Place[] {
  const use = new RegExp(`(?<=\\.)${method}\\b`, 'g');
  return lines.flatMap((text, at) => [...text.matchAll(use)].map(({ index }) => ({ line: at + 1, column: index + 1 })));
}

/**
 * Hoisted code keeps its order, so its nth call of a method is the nth in the source that the map leaves out. Returns
 * `undefined` if the two do not line up, and `mapped` for a line that was not hoisted.
 */
export function hoistedPosition(
  { code, map }: TransformedFile,
  { file, line, column }: Position,
): Position | 'mapped' | undefined {
  // Loaded lazily: most files never need it.
  const { decodedMappings, TraceMap } =
    require('@jridgewell/trace-mapping') as typeof import('@jridgewell/trace-mapping');
  const mappings = decodedMappings(new TraceMap(map));
  const hasSource = (at: number): boolean => mappings[at - 1]?.some((segment) => segment.length > 1) ?? false;
  if (hasSource(line)) return 'mapped';
  const lines = code.split('\n');
  const [name] = /^\w+/.exec(lines[line - 1]?.slice(column - 1) ?? '') ?? [];
  if (!name || !fs.existsSync(file)) return undefined;
  const mapped = new Set(mappings.flat().map(([, , at = -1, from = -1]) => `${at + 1}:${from + 1}`));
  const generated = usesOf(name, lines).filter((use) => !hasSource(use.line));
  const source = fs.readFileSync(file, 'utf8').split('\n');
  const written = usesOf(name, source).filter((use) => !mapped.has(`${use.line}:${use.column}`));
  const found = written[generated.findIndex((use) => use.line === line && use.column === column)];
  return found && generated.length === written.length ? { file, ...found } : undefined;
}
