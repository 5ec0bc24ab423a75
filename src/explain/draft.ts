import { isExcused } from '../config/excuses.ts';
import type { Excuses } from '../config/settings.ts';
import { ANONYMOUS, isConsole, type Finding } from '../findings/finding.ts';
import { UNNAMED, type Draft } from '../findings/record.ts';
import { lineAt } from '../source/source-line.ts';
import { Sources } from '../source/sources.ts';

/** The finding for a common line, with the name that its source gives. Nothing if the source excuses it. */
export function finishDraft(
  draft: Draft,
  testFile: string,
  excuses: Excuses,
  sources: Sources = new Sources(),
): Finding | 'lenient' | undefined {
  const { rule, category, severity, method, unless, message, detail, remedy } = draft;
  const source = sources.get(draft.file);
  const line = source && lineAt(source, draft, method);
  if (!line || line.traits.some((trait) => unless.includes(trait)) || isConsole(line.name)) return undefined;
  const double = line.name ?? ANONYMOUS;
  if (isExcused(excuses, [double], [draft.file])) return 'lenient';
  const named = (text: string): string => text.replaceAll(UNNAMED, () => line.name ?? 'theDouble');
  return {
    rule,
    category,
    severity,
    scope: 'common',
    double,
    ...line.position,
    testFile,
    test: null,
    message: message.replaceAll(UNNAMED, () => double),
    ...(detail !== undefined && { detail: named(detail) }),
    remedy: named(remedy),
    ...(draft.callsThrough && { callsThrough: true }),
  };
}
