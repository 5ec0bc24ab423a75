// Traces a type error about missing fields to the edits that removed them, which saves a search for each field.
import path from 'node:path';
import type * as t from '@babel/types';
import { diffArrays } from 'diff';
import { keyName } from '../../source/syntax.ts';
import type { Edit, TargetFile } from './plan.ts';
import type { Regression } from './regressions.ts';

/** For each line of `edited`, the first and the last line of `original` that it may have come from. */
function originalLines(original: string, edited: string): [number, number][] {
  const ranges: [number, number][] = [];
  let [line, removed] = [1, 0];
  for (const change of diffArrays(original.split('\n'), edited.split('\n'))) {
    if (change.added) ranges.push(...change.value.map((): [number, number] => [line - removed, line - 1]));
    else if (!change.removed) ranges.push(...change.value.map((_, at): [number, number] => [line + at, line + at]));
    removed = change.removed ? change.count : 0;
    if (!change.added) line += change.count;
  }
  return ranges;
}

/** The edits of `batch` whose field a type error asks for, in the statement that they have changed. */
export function requiredByTypes(
  { file, source }: TargetFile,
  batch: readonly Edit[],
  edited: Buffer,
  regressions: readonly Regression[],
): Edit[] {
  const errors = regressions.flatMap(
    (each) => (path.resolve(each.file ?? '') === path.resolve(file) && each.missing) || [],
  );
  const ranges = errors.length > 0 ? originalLines(source.text, edited.toString()) : [];
  const isRequired = (field: t.ObjectProperty): boolean => {
    const { loc } = source.ancestorsOf(field).findLast(({ type }) => /(Statement|Declaration)$/.test(type)) ?? field;
    return errors.some(({ keys, line }) => {
      const [first = 0, last = 0] = ranges[line - 1] ?? [];
      const isInStatement = loc && loc.start.line <= last && first <= loc.end.line;
      return isInStatement && keys.includes(keyName(field.key, field.computed) ?? '');
    });
  };
  return batch.filter(({ removal }) => removal.kind === 'fields' && removal.fields.some(isRequired));
}
