// What watch mode prints between runs.
import { isAbsolute } from 'node:path';
import type { Vitest } from 'vitest/node';
import { watchFilters } from '../../environment/vitest/run-state.ts';
import { counted } from '../../values/words.ts';
import { inertLine } from '../terminal/inert.ts';
import type { Style } from '../terminal/style.ts';

/** The trigger is a file, or a phrase such as "rerun all tests". */
export function rerunLines(vitest: Vitest, trigger: string, style: Style): string[] {
  const cause = isAbsolute(trigger) ? style.path(trigger) : inertLine(trigger);
  const filters = Object.entries(watchFilters(vitest)).filter(([, value]) => value);
  return [
    `${style.colors.cyan('RERUN')} ${cause}`,
    ...filters.map(([name, value]) => inertLine(`${name}: ${value}`)),
    '',
  ];
}

/** A rerun clears the screen, so this names the failing files that it left out. */
export function waitingLines(vitest: Vitest, lastRun: ReadonlySet<string>, style: Style): string[] {
  const failing = vitest.state.getTestModules().filter((module) => !module.ok());
  const unhandled = vitest.state.getUnhandledErrors().length;
  const sentences = [
    failing.length > 0 && `${counted(failing.length, 'test file')} failing.`,
    unhandled > 0 && `${counted(unhandled, 'unhandled error')}.`,
    'Waiting for file changes.',
    `Press ${vitest.snapshot.summary.unmatched > 0 ? 'u to update snapshots, ' : ''}h for help, q to quit.`,
  ];
  const earlier = failing.filter(({ moduleId }) => !lastRun.has(moduleId));
  return [
    '',
    ...earlier.map(({ moduleId }) => `${style.colors.red('FAIL')} ${style.path(moduleId)} (in an earlier run)`),
    sentences.filter(Boolean).join(' '),
  ];
}
