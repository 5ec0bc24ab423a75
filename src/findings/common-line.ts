import { matchesLenientPattern } from '../config/lenient-patterns.ts';
import type { LenientPatterns } from '../config/settings.ts';
import { isExempt } from '../source/calls/exemptions.ts';
import type { SourceFile } from '../source/parsing/source-file.ts';
import { lineAt } from '../source/source-line.ts';
import type { Sources } from '../source/parsing/sources.ts';
import { ANONYMOUS, isConsole, type Finding } from './finding.ts';
import { UNNAMED, UNNAMED_CODE, type CommonLine } from './record.ts';

/** Completes a common line's finding with the name from its source. Returns `undefined` if a trait excuses it. */
export function nameCommonFinding(
  { finding, withCode, method, unless, callers }: NonNullable<CommonLine['unnamed']>,
  lenientPatterns: LenientPatterns,
  sources: Sources,
): Finding | 'lenient' | undefined {
  const source = sources.get(finding.file);
  const line = source && lineAt(source, finding, method);
  const sourceOf = (file: string): SourceFile | undefined => sources.get(file);
  if (!line || isExempt(line, unless, () => callers, sourceOf) || isConsole(line.name)) return undefined;
  const { name: double = ANONYMOUS, formerName = ANONYMOUS, expression } = line;
  if (matchesLenientPattern(lenientPatterns, [double, formerName], [finding.file])) return 'lenient';
  const { message, detail, remedy } = (expression && withCode) || finding;
  const named = (text: string, name: string): string =>
    text.replaceAll(UNNAMED, () => name).replaceAll(UNNAMED_CODE, () => expression ?? '');
  return {
    ...finding,
    double,
    ...(formerName !== double && { formerName }),
    ...line.position,
    message: named(message, double),
    ...(detail !== undefined && { detail: named(detail, line.name ?? 'fn') }),
    remedy: named(remedy, double),
  };
}
