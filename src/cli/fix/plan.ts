// From the findings of a run to the edits that are worth proving.
import type { Finding } from '../../findings/finding.ts';
import { groupBy } from '../../reporter/report/counts.ts';
import { compareText } from '../../reporter/report/order.ts';
import { keepsTheRest, textWithout } from '../../source/edits/cuts.ts';
import { planRemoval, REASONS, type Removal } from '../../source/edits/removal.ts';
import { SourceFile } from '../../source/source-file.ts';
import type { Verdict } from '../project/verdict.ts';
import { isWritable, readTextFile, type TextFile } from '../text-file.ts';

export interface Edit {
  finding: Finding;
  removal: Removal;
  /** The source of its call. */
  text: string;
}

export interface Left {
  finding: Finding;
  reason: string;
}

/** A file to edit. */
export interface Target {
  file: string;
  original: TextFile;
  source: SourceFile;
  edits: Edit[];
  /** Those that run its lines. */
  testFiles: string[];
}

export interface Plan {
  targets: Target[];
  left: Left[];
}

const isFixable = ({ rule }: Finding): boolean => rule === 'unused-stub' || rule === 'unverified-spy';
const placeOf = ({ file, line, column }: Finding): string => `${file}:${line}:${column}`;

export const byPlace = ({ finding: a }: { finding: Finding }, { finding: b }: { finding: Finding }): number =>
  compareText(a.file, b.file) || a.line - b.line || a.column - b.column;

export const contentWith = ({ original, source }: Target, edits: readonly Edit[]): Buffer =>
  original.encode(
    textWithout(
      source,
      edits.map(({ removal }) => removal),
    ),
  );

/** Each line once, with whether every project that runs its file found it. */
function fixableIn({ run, baselines }: Verdict): { finding: Finding; everywhere: boolean }[] {
  const lists = baselines.flatMap(({ matches }) => matches);
  const found = lists.flatMap((list) =>
    groupBy(list.map(({ finding }) => finding).filter(isFixable), placeOf).map(([first]) => first),
  );
  return groupBy(found, placeOf).map(([finding, ...others]) => {
    const runs = run.files.filter(({ record }) => record?.testFile === finding.testFile).length;
    return { finding, everywhere: finding.scope === 'common' || others.length + 1 >= runs };
  });
}

function testFilesOf(file: string, { run }: Verdict): string[] {
  const users = run.files.filter(
    ({ record }) => record?.testFile === file || record?.common.some((line) => line.file === file),
  );
  return [...new Set(users.map(({ testFile }) => testFile))];
}

/** The edits that leave the rest of the file as it parses now. The others go to `left`. */
function withoutJoins(source: SourceFile, edits: Edit[], left: Left[]): Edit[] {
  const keeps = (some: readonly Edit[]): boolean =>
    keepsTheRest(
      source,
      some.map(({ removal }) => removal),
    );
  if (edits.length === 0 || keeps(edits)) return edits;
  const kept: Edit[] = [];
  for (const edit of edits) {
    if (keeps([...kept, edit])) kept.push(edit);
    else left.push({ finding: edit.finding, reason: REASONS.joins });
  }
  return kept;
}

export function planEdits(source: SourceFile, findings: readonly Finding[]): { edits: Edit[]; left: Left[] } {
  const edits: Edit[] = [];
  const left: Left[] = [];
  for (const finding of findings) {
    const removal = planRemoval(source, finding);
    if (typeof removal === 'string') left.push({ finding, reason: REASONS[removal] });
    else edits.push({ finding, removal, text: source.textOf(removal.call) });
  }
  return { edits: withoutJoins(source, edits, left), left };
}

export function planFix(verdict: Verdict): Plan {
  const plan: Plan = { targets: [], left: [] };
  const leave = (findings: readonly Finding[], reason: string): void =>
    void plan.left.push(...findings.map((finding) => ({ finding, reason })));
  for (const group of groupBy(fixableIn(verdict).sort(byPlace), ({ finding }) => finding.file)) {
    const { file } = group[0].finding;
    const having = (everywhere: boolean): Finding[] =>
      group.filter((each) => each.everywhere === everywhere).map(({ finding }) => finding);
    leave(having(false), 'another project that runs this file may need it');
    if (!isWritable(file)) {
      leave(having(true), 'the file is read-only');
      continue;
    }
    const original = readTextFile(file);
    const source = new SourceFile(file, original.text);
    const { edits, left } = planEdits(source, having(true));
    plan.left.push(...left);
    if (edits.length > 0) plan.targets.push({ file, original, source, edits, testFiles: testFilesOf(file, verdict) });
  }
  return plan;
}
