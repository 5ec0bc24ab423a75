// Summaries that only Vitest's default reporter can print, since their data is private.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Vitest } from 'vitest/node';
import { withoutColour } from '../../findings/fingerprint.ts';

/** Each prints nothing unless the config asks for it. Not every version has all of them. */
const METHODS = ['printLeaksSummary', 'reportImportDurations', 'printSourceFilterSummary', 'printLastFailedSummary'];

/** How the default reporter words a limit for which it fails the run. */
const FAILED_CHECK = /^ERROR: /;

type Internals = Record<string, (() => void) | undefined>;

/** Those of the copy that is running. In a monorepo, this package may resolve another one, or none. */
async function exportsOf({ distPath }: Vitest): Promise<Partial<typeof import('vitest/node')>> {
  try {
    return await import(pathToFileURL(path.join(distPath, 'node.js')).href);
  } catch {
    return {};
  }
}

/** Async leaks, import durations and the choice of files. With `failOnDanger`, this also sets the exit code. */
export async function defaultSummaries(vitest: Vitest): Promise<{ text: string; failedChecks: string[] }> {
  const { DefaultReporter } = await exportsOf(vitest);
  if (!DefaultReporter) return { text: '', failedChecks: [] };
  const lines: string[] = [];
  const collect = { value: (...parts: unknown[]) => lines.push(withoutColour(parts.join(' '))) };
  const logger = Object.create(vitest.logger, { log: collect, error: collect }) as Vitest['logger'];
  const ctx = Object.create(vitest, { logger: { value: logger } }) as Vitest;
  const reporter = Object.assign(new DefaultReporter({ summary: false }), { ctx }) as unknown as Internals;
  for (const method of METHODS) {
    try {
      reporter[method]?.();
    } catch (error) {
      // A change in these internals must not cost the user the whole report.
      lines.push(`strict-doubles could not run Vitest's ${method}: ${String(error)}`);
    }
  }
  const text = lines.filter((line) => !FAILED_CHECK.test(line)).join('\n');
  return {
    text: text.replace(/^\n+|\n+$/g, ''),
    failedChecks: lines.filter((line) => FAILED_CHECK.test(line)).map((line) => line.replace(FAILED_CHECK, '')),
  };
}
