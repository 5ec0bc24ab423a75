// Finds the violations of `unchecked-effect`: the commands of the project's code that no test of the run checked.
import { matchesLenientPattern } from '../../config/lenient-patterns.ts';
import type { Circumstance, ProjectSender } from '../../findings/record.ts';
import { putIntoWords } from '../../findings/wording.ts';
import { MOST_TESTS } from '../../recording/senders.ts';
import { describeUncheckedEffect, uncheckedEffect } from '../../rules/unchecked-effect.ts';
import type { CommandStatement } from '../../source/calls/callers.ts';
import { lineFor } from '../../source/source-line.ts';
import type { Candidate } from '../candidate.ts';
import { placeKey, statementsOf, type SourceOf, type Statement } from '../commands.ts';
import { once } from '../once.ts';
import { judgeLine, type LineVerdict, type RunContext, type RunFile } from './verdicts.ts';

type Sender = ProjectSender & { file: RunFile };
type Call = Statement<Sender>['calls'][number];

export interface EffectVerdict extends LineVerdict {
  /** Absent for a statement that turns out to be no command, such as logging, or that ran in no test. */
  command?: 'checked' | 'unchecked';
}

export interface EffectContext extends RunContext {
  /** Why the run cannot tell whether the statement that calls `name` is checked, if it cannot. */
  doubtAbout(file: string, name: string): Circumstance | undefined;
  /** The statements that findings of other rules already show. */
  reported: ReadonlySet<string>;
}

/** The link of a chain that carries the most data is the one to assert on. */
const weightOf = ({ sender }: Call): number => sender.ran?.args?.length ?? 0;

/** A test tends to name a collaborator as the code does. Longer paths are the code's own, and a call would make new doubles. */
const likelyCodeFor = (callee: string): string | undefined =>
  /^(?:this\.(?=[\w$]+\.))?((?!this\b)[\w$]+(?:\.[\w$]+)?)$/.exec(callee)?.[1];

function candidateFor(
  statement: Statement<Sender>,
  command: CommandStatement,
  shown: Call,
  context: EffectContext,
): Candidate {
  const { position, calls } = statement;
  const { sourceOf } = context;
  const { file, ran, passesFunction } = shown.sender;
  const { record } = file;
  const line = once(() => ran?.double && lineFor(ran.double, sourceOf));
  const names = once(() => [
    command.name,
    ...[line()?.name, ...(line()?.formerNames ?? [])].filter((name) => name != null),
  ]);
  const has = (circumstance: Circumstance): boolean =>
    circumstance === 'another-rule'
      ? context.reported.has(placeKey(position))
      : circumstance === context.doubtAbout(position.file, command.name) ||
        (ran?.circumstances.includes(circumstance) ?? false);
  return {
    rule: uncheckedEffect,
    preset: 'recommended',
    has,
    line,
    names,
    commands: () => [
      { statement: position, caller: shown.caller, isInLibrary: false, passesFunction, isChecked: () => false },
    ],
    siblings: () => [],
    matchesLenientPattern: () =>
      matchesLenientPattern(record.lenientPatterns, names(), [position.file, record.testFile]),
    toFinding() {
      const link = calls
        .filter(({ sender }) => sender.file === file)
        .reduce((one, other) => (weightOf(other) > weightOf(one) ? other : one), shown);
      const { args = '(…)', double } = link.sender.ran ?? {};
      const { expression } = (double && lineFor(double, sourceOf)) ?? {};
      const runs = [
        ...new Map(
          calls
            .filter(({ caller }) => caller.dropped === shown.caller.dropped)
            .map(({ sender }) => [sender.file, sender.ran]),
        ),
      ];
      const tests = runs.flatMap(([{ record }, each]) =>
        (each?.tests ?? []).map((test) => ({ testFile: record.testFile, test })),
      );
      return {
        rule: 'unchecked-effect',
        category: uncheckedEffect.category,
        severity: record.commands?.severity ?? 'warn',
        scope: 'common',
        double: command.name,
        ...position,
        call: command.call,
        testFile: record.testFile,
        test: null,
        ranIn: {
          tests: tests
            .toSorted((a, b) => Number(b.testFile === record.testFile) - Number(a.testFile === record.testFile))
            .slice(0, MOST_TESTS),
          count: runs.reduce((sum, [, each]) => sum + (each?.testCount ?? 0), 0),
        },
        ...putIntoWords(
          uncheckedEffect.messages,
          describeUncheckedEffect(args),
          command.name,
          // The `this` of a helper's class is out of a test's reach.
          expression && !expression.startsWith('this.') ? expression : likelyCodeFor(command.name),
        ),
      };
    },
    isBaselined: (finding) => context.isBaselined(finding, file),
  };
}

function judgeStatement(statement: Statement<Sender>, context: EffectContext): EffectVerdict[] {
  const { position, calls } = statement;
  const command = calls[0]?.caller.command;
  if (!command) return [];
  const place = { file: position.file, key: `${position.line}:${position.column} ${uncheckedEffect.name}` };
  const heads = calls.filter(({ caller, sender }) => caller.dropped !== undefined && sender.ran);
  // Where a dropped call was no double's, the statement ran real code.
  const isCommand = new Set(heads.map(({ caller }) => caller.dropped)).size === command.drops;
  if (statement.isChecked()) {
    const logs =
      command.roles.includes('logger') || heads.some(({ sender }) => sender.ran?.circumstances.includes('logs'));
    return [{ ...place, ...(isCommand && !logs && { command: 'checked' }) }];
  }
  if (!isCommand) return [];
  // The statement is lenient only if it is so in every test file that ran it.
  let verdict: EffectVerdict = place;
  for (const head of heads) {
    verdict = { ...place, ...judgeLine(candidateFor(statement, command, head, context), head.sender.file, position) };
    if (verdict.excuse !== 'lenient') break;
  }
  const counts = [undefined, 'baseline', 'lenient', 'another-rule'].includes(verdict.excuse);
  return [{ ...verdict, ...(counts && { command: 'unchecked' }) }];
}

export function statementsIn(
  files: readonly RunFile[],
  isProjectCode: (file: string) => boolean,
  sourceOf: SourceOf,
): Statement<Sender>[] {
  const senders = files.flatMap((file) => (file.record.commands?.senders ?? []).map((sender) => ({ ...sender, file })));
  return statementsOf(
    senders.filter(({ position }) => isProjectCode(position.file)),
    sourceOf,
  );
}

export const judgeEffects = (statements: readonly Statement<Sender>[], context: EffectContext): EffectVerdict[] =>
  statements.flatMap((statement) => judgeStatement(statement, context));
