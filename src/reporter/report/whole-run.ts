// Judges what needs the records of all test files: common lines, and the statements of the project's code.
import { placeKey } from '../../analysis/commands.ts';
import { judgeCommonLines } from '../../analysis/whole-run/common-lines.ts';
import { doubtAbout, doubtsOfUnfinished, doubtsOfUntraced, type Doubt } from '../../analysis/whole-run/doubts.ts';
import { judgeEffects, statementsIn, type EffectVerdict } from '../../analysis/whole-run/effects.ts';
import type { LineVerdict, RunContext, RunFile } from '../../analysis/whole-run/verdicts.ts';
import type { ExcusedLine } from '../../findings/record.ts';
import { isTestCode } from '../../source/calls/test-code.ts';
import type { FileOutcome, RunOutcome } from '../outcome.ts';
import { findingsOf, reportFinding } from './findings.ts';
import { byTestFile, compareText } from './lists.ts';
import type { Places } from './places.ts';
import type { CommonLineState, Statements } from './report.ts';

export interface WholeRun {
  /** Empty unless the run is complete. */
  commonLines: CommonLineState[];
  /** Absent unless `unchecked-effect` could be judged. */
  statements?: Statements;
  excused: ExcusedLine[];
}

function stateOf(
  { file, key, rule, finding, project, excuse, command }: EffectVerdict,
  places: Places,
): CommonLineState {
  return {
    // Shards may run in different folders.
    key: `${places.path(file)}:${key}`,
    ...(finding && { finding: reportFinding(finding, project, places) }),
    ...(excuse === 'baseline' && { baselined: true }),
    ...(excuse === 'lenient' && { lenient: rule }),
    ...(command && { command }),
  };
}

/** Some of the file's tests did not run, or their calls of doubles were not recorded. */
const isUnfinished = (file: FileOutcome): boolean =>
  !isComplete(file) || (file.record !== undefined && !file.record.commands);

export const isComplete = ({ record, tests, static: isStatic }: FileOutcome): boolean =>
  record ? record.complete && !record.fault : isStatic === true || tests.every(({ state }) => state === 'todo');

function judgeStatements(
  outcomes: readonly FileOutcome[],
  files: readonly RunFile[],
  common: readonly LineVerdict[],
  context: RunContext,
  places: Places,
): { verdicts: EffectVerdict[]; doubts: Set<Doubt> } {
  const { sourceOf } = context;
  // Not project code: test files, helpers that create doubles, and files outside the root, which another run tests.
  const testCode = new Set(
    [
      ...outcomes.map(({ testFile }) => testFile),
      ...files.flatMap(({ record }) => record.common.map(({ file }) => file)),
    ].map((file) => places.path(file)),
  );
  const known = new Map<string, boolean>();
  const isProjectCode = (file: string): boolean => {
    if (!known.has(file)) {
      const relative = places.path(file);
      const source = relative.startsWith('../') || testCode.has(relative) ? undefined : sourceOf(file);
      known.set(file, source !== undefined && !isTestCode(source, relative));
    }
    return known.get(file) as boolean;
  };
  const statements = statementsIn(files, isProjectCode, sourceOf);
  const doubts = new Set([
    ...outcomes.filter(isUnfinished).flatMap(({ testFile, record }) => doubtsOfUnfinished(testFile, record, sourceOf)),
    ...doubtsOfUntraced(statements),
  ]);
  const others = [
    ...outcomes.flatMap((file) => [
      ...findingsOf(file),
      ...(file.record?.baseline?.matches ?? []).map(({ finding }) => finding),
    ]),
    ...common.flatMap(({ finding }) => finding ?? []),
  ];
  const verdicts = judgeEffects(statements, {
    ...context,
    doubtAbout: (file, name) => doubtAbout(doubts, file, name),
    reported: new Set(others.flatMap(({ sentBy = [] }) => sentBy.map(placeKey))),
  });
  return { verdicts, doubts };
}

/** `passed`: nothing was filtered out or cut short, and only findings caused failures. */
export function judgeWholeRun(run: RunOutcome, passed: boolean, context: RunContext, places: Places): WholeRun {
  const outcomes = run.files.toSorted((a, b) => byTestFile(a, b));
  const files = outcomes.flatMap(({ record, project }) => (record ? { record, project } : []));
  const common = passed && outcomes.every(isComplete) ? judgeCommonLines(files, context) : [];
  const isRecorded = files.some(({ record }) => record.commands) || (files.length === 0 && run.shard !== undefined);
  const effects = passed && isRecorded ? judgeStatements(outcomes, files, common, context, places) : undefined;
  const statesOf = (verdicts: readonly EffectVerdict[]): CommonLineState[] =>
    verdicts.map((verdict) => stateOf(verdict, places)).sort((a, b) => compareText(a.key, b.key));
  return {
    commonLines: statesOf(common),
    ...(effects && { statements: { states: statesOf(effects.verdicts), doubts: [...effects.doubts].sort() } }),
    excused: [...common, ...(effects?.verdicts ?? [])].flatMap(({ excused = [] }) => excused),
  };
}
