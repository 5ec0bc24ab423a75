import { BUDGET, Comparison, type CompareOptions } from './compare/comparison.ts';
import type { Delta } from './compare/delta.ts';
import { differencesIn } from './diff/differences.ts';
import { foldedDiff } from './diff/folded.ts';
import { noteOn } from './diff/notes.ts';
import { EXPECTED, RECEIVED, wholeDiff } from './diff/whole.ts';
import { formatArguments } from './format.ts';
import { argumentList } from './shape.ts';
import { counted } from './words.ts';

const DEFAULT_MAX_DIFF_LINES = 5000;
const MAX_PATHS = 50;
const HOW_TO_LIFT = 'To lift the limit, set the reporter option maxDiffLines to 0.';

export interface DiffOptions extends CompareOptions {
  /** Past this many lines, a diff shows only its differences. 0 means no limit. */
  maxLines?: number | undefined;
  /** What to call the two sides. */
  legend?: readonly [expected: string, actual: string];
}

export const lineLimit = (maxLines: number = DEFAULT_MAX_DIFF_LINES): number => maxLines || Infinity;

function foldedLines(delta: Delta, comparison: Comparison, limit: number): string[] {
  const { lines, shown, charactersLeftOut } = foldedDiff(delta, comparison.shapes, limit);
  const leftOut = [
    delta.count > shown && counted(delta.count - shown, 'more difference'),
    comparison.equal > 0 && counted(comparison.equal, 'equal value'),
    charactersLeftOut > 0 && `${counted(charactersLeftOut, 'character')} of long strings`,
    comparison.stopped && 'the rest, which was too large to compare',
  ].filter(Boolean);
  return [
    ...lines,
    '',
    `The whole diff is over ${counted(limit, 'line')}, so this shows only where the values differ.`,
    ...(leftOut.length > 0 ? [`Left out: ${leftOut.join('; ')}.`] : []),
    HOW_TO_LIFT,
  ];
}

function pathLines(delta: Delta, { shapes, stopped }: Comparison): string[] {
  const lines: string[] = [];
  for (const { path, delta: inner, within } of differencesIn(delta, shapes)) {
    const note = noteOn(inner, within, shapes);
    if (path === '' && delta.count === 1) return note ? ['', `Note: ${note}.`] : [];
    lines.push(`  ${path || 'the value itself'}${note ? ` (${note})` : ''}`);
    if (lines.length === MAX_PATHS) break;
  }
  const rest = `  and ${stopped ? 'at least ' : ''}${counted(delta.count - lines.length, 'more place')}`;
  const more = delta.count > lines.length ? [rest] : [];
  return ['', 'Differs at:', ...lines, ...more];
}

/** A plain-text diff of two whole values, then the paths that differ. Returns `undefined` if no difference is found. */
export function diffValues(expected: unknown, actual: unknown, options: DiffOptions = {}): string | undefined {
  const limit = lineLimit(options.maxLines);
  const budget = Math.min(BUDGET * Math.max(limit / DEFAULT_MAX_DIFF_LINES, 1), Number.MAX_SAFE_INTEGER);
  const comparison = new Comparison(options, budget, Math.max(limit, MAX_PATHS));
  try {
    const delta = comparison.between(expected, actual);
    if (!delta && !comparison.stopped) return undefined;
    if (!delta) {
      const compared = counted(comparison.equal, 'value');
      return `The first ${compared} showed no difference. Left out: the rest, which was too large to compare.\n${HOW_TO_LIFT}`;
    }
    const whole = comparison.stopped ? undefined : wholeDiff(delta, comparison.shapes, limit);
    const [minus, plus] = options.legend ?? ['Expected', 'Received'];
    const body = whole ?? foldedLines(delta, comparison, limit);
    return [EXPECTED + minus, RECEIVED + plus, '', ...body, ...pathLines(delta, comparison)].join('\n');
  } catch {
    // Reached only for an object that throws when inspected, such as a proxy.
    return undefined;
  }
}

/** A diff of two whole argument lists, then the paths that differ. If no difference is found, shows both lists. */
export function diffArguments(
  expected: readonly unknown[],
  actual: readonly unknown[],
  options: DiffOptions = {},
): string {
  const [minus, plus] = options.legend ?? ['Expected', 'Received'];
  return (
    diffValues(argumentList(expected), argumentList(actual), options) ??
    `${minus}: ${formatArguments(expected)}\n${plus}: ${formatArguments(actual)}`
  );
}
