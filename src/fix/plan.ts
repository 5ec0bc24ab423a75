// From the findings of a run to the edits that are worth proving.
import type * as t from '@babel/types';
import { CATALOG } from '../config/catalog.ts';
import { ANONYMOUS, type Finding } from '../findings/finding.ts';
import type { JudgedRun } from '../project/judged-run.ts';
import { hasChangedSince, isWritable, readTextFile, type TextFile } from '../project/text-file.ts';
import { groupBy } from '../reporter/report/counts.ts';
import { compareText } from '../reporter/report/lists.ts';
import type { Position } from '../source/parsing/position.ts';
import { SourceFile } from '../source/parsing/source-file.ts';
import { Sources } from '../source/parsing/sources.ts';
import { REASONS } from './edits/refusals.ts';
import { planRemoval, type Removal } from './edits/removal.ts';
import { refusalOf, textWithout } from './edits/rewrite.ts';
import { formatterOf, type Formatter } from './formatter.ts';
import { premiseOf, type Premise } from './premise.ts';

export interface Edit {
  finding: Finding;
  removal: Removal;
  /** The source that it removes. */
  text: string;
}

/** What one kind of `fix` removes. */
export interface Fixable {
  /** Each line once, with whether every project that runs its file found it. */
  findings: { finding: Finding; everywhere: boolean }[];
  /** Returns the reason, if the finding must stay. */
  removalOf(source: SourceFile, finding: Finding): Removal | string;
  /** Why the finding's line is part of what its test means, if it is. */
  premiseOf?(source: SourceFile, finding: Finding): Premise | undefined;
}

export interface SkippedFinding {
  finding: Finding;
  reason: string;
}

/** A file to edit. */
export interface TargetFile {
  file: string;
  original: TextFile;
  source: SourceFile;
  format: Formatter;
  edits: Edit[];
  /** The test files that run its lines. */
  testFiles: string[];
}

export interface Plan {
  targets: TargetFile[];
  left: SkippedFinding[];
  /** Unused answers that stay because their test may not reach its code. Each has its `sign`. */
  signs: Finding[];
  /** Unused answers that stay because they are part of what their test means. */
  premises: (Premise & { finding: Finding })[];
  /** Files that were saved after the run began, so its findings may not match their content. */
  changed: string[];
}

export interface PlanOptions {
  folder: string;
  /** When the run began. */
  since: number;
  /** Also remove answers that have a sign, or are a premise of their test. */
  all: boolean;
}

export const READ_ONLY = 'the file or its folder is read-only';

const isFixable = ({ rule }: Finding): boolean => CATALOG[rule].removes !== undefined;
const placeOf = ({ file, line, column }: Position): string => `${file}:${line}:${column}`;

/** The answers that one test gives one double are a sequence, which the test needs whole once it is mended. */
const isBeside =
  ({ double, test, scope }: Finding) =>
  (other: Finding): boolean =>
    scope === 'own' && double !== ANONYMOUS && other.double === double && other.test === test;

export const byPlace = (a: Finding, b: Finding): number =>
  compareText(a.file, b.file) || a.line - b.line || a.column - b.column;

const removedBy = (removal: Removal): t.Node[] => (removal.kind === 'fields' ? removal.fields : [removal.call]);
const removalsOf = (edits: readonly Edit[]): Removal[] => edits.map(({ removal }) => removal);

export const contentWith = async ({ original, source, format }: TargetFile, edits: readonly Edit[]): Promise<Buffer> =>
  original.encode(await format(textWithout(source, removalsOf(edits))));

function deadLineRemoval(source: SourceFile, finding: Finding): Removal | string {
  const removal = planRemoval(source, {
    ...finding,
    isSpy: CATALOG[finding.rule].removes === 'spy',
    isOwn: finding.scope === 'own',
  });
  return typeof removal === 'string' ? REASONS[removal] : removal;
}

/** The unused answers and unread spies of a run. */
export function deadLinesIn({ run, baselines }: JudgedRun): Fixable {
  const lists = baselines.flatMap(({ matches }) => matches);
  const found = lists.flatMap((list) =>
    groupBy(list.map(({ finding }) => finding).filter(isFixable), placeOf).map(([first]) => first),
  );
  const findings = groupBy(found, placeOf).map(([finding, ...others]) => {
    const runs = run.files.filter(({ record }) => record?.testFile === finding.testFile).length;
    return { finding, everywhere: finding.scope === 'common' || others.length + 1 >= runs };
  });
  const fallbacks = new Set(run.files.flatMap(({ record }) => record?.fallbacks ?? []).map(placeOf));
  const sources = new Sources();
  return {
    findings,
    removalOf: (source, finding) =>
      fallbacks.has(placeOf(finding)) ? REASONS.fallback : deadLineRemoval(source, finding),
    premiseOf: (source, finding) =>
      CATALOG[finding.rule].removes === 'answer' ? premiseOf(source, finding, sources) : undefined,
  };
}

function testFilesOf(file: string, { run }: JudgedRun): string[] {
  const users = run.files.filter(
    ({ record }) => record?.testFile === file || record?.common.some((line) => line.file === file),
  );
  return [...new Set(users.map(({ testFile }) => testFile))];
}

/** No edit may remove the call of a finding in `kept`. */
export function planEdits(
  source: SourceFile,
  findings: readonly Finding[],
  kept: readonly Finding[] = [],
  removalOf: Fixable['removalOf'] = deadLineRemoval,
): { edits: Edit[]; left: SkippedFinding[] } {
  const candidates: Edit[] = [];
  const left: SkippedFinding[] = [];
  for (const finding of findings) {
    const removal = removalOf(source, finding);
    if (typeof removal === 'string') left.push({ finding, reason: removal });
    else
      candidates.push({
        finding,
        removal,
        text: removedBy(removal)
          .map((node) => source.textOf(node))
          .join(),
      });
  }
  const keptCalls = kept.flatMap(({ line, column }) => source.callAt(line, column, '') ?? []);
  const edits: Edit[] = [];
  const add = (batch: readonly Edit[]): void => {
    const refusal = refusalOf(source, removalsOf([...edits, ...batch]), keptCalls);
    if (!refusal) edits.push(...batch);
    else if (batch.length === 1) left.push(...batch.map(({ finding }) => ({ finding, reason: REASONS[refusal] })));
    else [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)].forEach(add);
  };
  if (candidates.length > 0) add(candidates);
  return { edits, left };
}

export async function planFix(judged: JudgedRun, fixable: Fixable, { folder, since, all }: PlanOptions): Promise<Plan> {
  const plan: Plan = { targets: [], left: [], signs: [], premises: [], changed: [] };
  const leave = (findings: readonly Finding[], reason: string): void =>
    void plan.left.push(...findings.map((finding) => ({ finding, reason })));
  const isStale = (file: string): boolean => hasChangedSince(file, since);
  const looked = judged.run.files.map(({ testFile }) => testFile);

  for (const group of groupBy(fixable.findings, ({ finding }) => finding.file)) {
    const { file } = group[0].finding;
    const testFiles = testFilesOf(file, judged);
    // Read before checking again: if the file is still unchanged then, these are the bytes that ran.
    const original = isStale(file) ? undefined : readTextFile(file);
    looked.push(file);
    if (!original || [file, ...testFiles].some(isStale)) continue;

    const source = new SourceFile(file, original.text);
    const having = (everywhere: boolean): Finding[] =>
      group.flatMap((each) => (each.everywhere === everywhere ? each.finding : [])).sort(byPlace);
    leave(having(false), 'another project that runs this file may need it');
    const found = having(true);
    const signs = all ? [] : found.filter(({ sign }) => sign);
    const premises = found.flatMap((finding) => {
      const premise = all || finding.sign ? undefined : fixable.premiseOf?.(source, finding);
      return premise ? { ...premise, finding } : [];
    });
    const toCheck = [...signs, ...premises.map(({ finding }) => finding)];
    const companions = found.filter((finding) => !toCheck.includes(finding) && toCheck.some(isBeside(finding)));
    leave(companions, REASONS.companion);
    const kept = [...toCheck, ...companions];
    const wanted = found.filter((finding) => !kept.includes(finding));
    plan.signs.push(...signs);
    plan.premises.push(...premises);
    if (!isWritable(file)) {
      leave(wanted, READ_ONLY);
      continue;
    }
    const { edits, left } = planEdits(source, wanted, kept, fixable.removalOf);
    plan.left.push(...left);
    if (edits.length > 0)
      plan.targets.push({
        file,
        original,
        source,
        format: await formatterOf(folder, file, original.text),
        edits,
        testFiles,
      });
  }
  return { ...plan, changed: [...new Set(looked)].filter(isStale) };
}
