// Audits the project's suite, for `audit` and for `fix --minimal`.
import type { RuleName } from '../../config/catalog.ts';
import type { SideEffect } from '../../environment/side-effects.ts';
import { displayPath, printNote } from '../../project/command.ts';
import type { JudgedRun } from '../../project/judged-run.ts';
import type { Project } from '../../project/project.ts';
import { hasChangedSince, readTextFile } from '../../project/text-file.ts';
import { plainPath } from '../../recording/site.ts';
import { SourceFile } from '../../source/parsing/source-file.ts';
import { Sources } from '../../source/parsing/sources.ts';
import { counted } from '../../values/words.ts';
import { auditFiles, type AuditResult } from './audit-files.ts';
import { AuditedFile } from './audited-file.ts';
import { requiredByTypes } from './required-by-types.ts';
import { runPlans, survey } from './runs.ts';

export interface ProjectAudit extends AuditResult {
  /** The first run, of the suite as it is written. */
  judged: JudgedRun;
}

const SIDE_EFFECTS: Record<SideEffect, string> = {
  disk: 'writes to disk',
  process: 'starts a process',
  connection: 'opens a connection',
  addon: 'loads a native addon',
};

/** `since` is a time before the first run. */
export async function auditProject(project: Project, rules: readonly RuleName[], since: number): Promise<ProjectAudit> {
  let runs = 0;
  const showProgress = (step: string): void => printNote(`[run ${(runs += 1)}] ${step}`);
  showProgress('Running the suite as it is');
  const { judged, files } = await survey(project);
  const { run, root } = judged;
  const records = new Map(run.files.map(({ testFile, record }) => [plainPath(testFile), record]));
  const audited = [...files]
    .filter(([file, { ends }]) => ends.length > 0 && !hasChangedSince(file, since))
    .map(([file, first]) => new AuditedFile(new SourceFile(file, readTextFile(file).text), first, run.filtered))
    // The literals of a module with in-source tests are production code.
    .filter(({ source }) => !source.text.includes('import.meta.vitest'));
  const result = await auditFiles(audited, {
    root,
    rules,
    sources: new Sources(),
    lenientPatternsOf: (file) => records.get(file)?.lenientPatterns ?? { root, patterns: [] },
    run: (plans) => runPlans(project, run, plans),
    showProgress,
    requiredByTypes: (fixtures) =>
      requiredByTypes(project, fixtures, () => printNote('Checking which fields the types require')),
  });

  const saved = [...files.keys()].filter((file) => hasChangedSince(file, since));
  for (const file of saved) printNote(`${displayPath(file)} was saved meanwhile, and was not audited.`);
  const unseen = run.files.filter(
    ({ testFile, state }) => state === 'passed' && !files.get(plainPath(testFile))?.ends.length,
  );
  if (unseen.length > 0)
    printNote(`Left out, since its tests do not run in Node: ${counted(unseen.length, 'test file')}`);
  if (result.uninstrumented > 0)
    printNote(
      `Left out, since a transformer or a bundler reads the file by itself: ${counted(result.uninstrumented, 'test file')}`,
    );
  for (const [file, effect] of result.withSideEffects)
    printNote(`Changed no answer in ${displayPath(file)}, since it ${SIDE_EFFECTS[effect]}`);
  if (result.unreliable > 0)
    printNote(`Left out as flaky, or as disturbed by tracking: ${counted(result.unreliable, 'test')}`);
  return { ...result, findings: result.findings.filter(({ file }) => !saved.includes(file)), judged };
}
