import { matchesLenientPattern } from '../config/lenient-patterns.ts';
import type { LenientPatterns } from '../config/settings.ts';
import { lineAt } from '../source/source-line.ts';
import type { Sources } from '../source/sources.ts';
import { ANONYMOUS, isConsole, type Finding } from './finding.ts';
import { UNNAMED, type CommonLine } from './record.ts';

/** Completes a common line's finding with the name from its source. Returns `undefined` if a trait excuses it. */
export function nameCommonFinding(
  { finding, method, unless }: NonNullable<CommonLine['unnamed']>,
  lenientPatterns: LenientPatterns,
  sources: Sources,
): Finding | 'lenient' | undefined {
  const { file, message, detail, remedy } = finding;
  const source = sources.get(file);
  const line = source && lineAt(source, finding, method);
  if (!line || line.traits.some((trait) => unless.includes(trait)) || isConsole(line.name)) return undefined;
  const double = line.name ?? ANONYMOUS;
  if (matchesLenientPattern(lenientPatterns, [double], [file])) return 'lenient';
  const named = (text: string): string => text.replaceAll(UNNAMED, () => line.name ?? 'theDouble');
  return {
    ...finding,
    double,
    ...line.position,
    message: message.replaceAll(UNNAMED, () => double),
    ...(detail !== undefined && { detail: named(detail) }),
    remedy: named(remedy),
  };
}
