import fs from 'node:fs';
import type { Position } from '../../findings/finding.ts';

export type PositionMap = (generated: Position) => Position | undefined;

/** Reads the source map of one transformed file. The file's name stays: a transformer maps a file onto itself. */
export function readSourceMap(mapFile: string): PositionMap {
  // Not an import: needed only for a finding.
  const { AnyMap, originalPositionFor } =
    require('@jridgewell/trace-mapping') as typeof import('@jridgewell/trace-mapping');
  const map = new AnyMap(fs.readFileSync(mapFile, 'utf8'));
  return ({ file, line, column }) => {
    const found = originalPositionFor(map, { line, column: column - 1 });
    return found.line === null ? undefined : { file, line: found.line, column: found.column + 1 };
  };
}
