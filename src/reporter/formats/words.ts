import type { Category } from '../../config/rule-meta.ts';
import type { Position } from '../../source/parsing/position.ts';
import type { Problem } from '../report/report.ts';
import { inertLine } from '../terminal/inert.ts';
import type { Style } from '../terminal/style.ts';

/** In report order. */
export const HEADINGS: Record<Category, string> = {
  stub: 'Stubs',
  mock: 'Mocks',
  spy: 'Spies',
  fake: 'Fakes',
  dummy: 'Dummies',
  value: 'Values',
  error: 'Errors',
};
export const CATEGORIES = Object.keys(HEADINGS) as Category[];

export const formatDuration = (milliseconds: number): string =>
  milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;

type Place = { [Key in keyof Position]?: Position[Key] | null };

/** `file:line:column`, which terminals and editors turn into a link. Empty where the place is not known. */
export const formatPlace = ({ file, line, column }: Place, style: Style): string =>
  file ? `${style.path(file)}:${line}:${column}` : '';

export const formatTitles = (test: string): string => inertLine(test).replaceAll(' > ', ' › ');

/** The test, or the test file, in which a problem arose. */
export function formatOrigin({ project, testFile, test }: Problem, style: Style): string {
  const file =
    (project ? `[${inertLine(project)}] ` : '') + (testFile ? style.path(testFile) : 'outside any test file');
  return test === null ? file : `${file} › ${formatTitles(test)}`;
}
