// A test file under audit: its source, and what the first two runs showed.
import type * as t from '@babel/types';
import { OUTSIDE_TESTS, type Changes, type FilePlan, type TestEnded } from '../protocol.ts';
import type { SideEffect } from '../../environment/side-effects.ts';
import { changeableAnswersIn, type ChangeableAnswer } from '../instrumenting/changeable-answers.ts';
import { fixturesIn, type Fixture } from '../instrumenting/fixtures.ts';
import { instrument } from '../instrumenting/instrument.ts';
import { startOf } from '../../source/parsing/splice.ts';
import { placementOf } from '../../source/tests/placement.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { testAround } from '../../source/tests/test-callbacks.ts';
import type { FileRun } from './file-run.ts';

const sideEffectIn = ({ ends }: FileRun): SideEffect | undefined => ends.find((end) => end.sideEffect)?.sideEffect;

export class AuditedFile {
  readonly fixtures: Fixture[];
  readonly answers: ChangeableAnswer[];
  /** The tests that have passed in every run that changed none of their answers. */
  readonly reliable: Set<string>;
  /** What the file does outside its process with nothing changed. No answer of such a file is changed. */
  sideEffect: SideEffect | undefined;
  private readonly instrumented: string;

  /** `survey` is the run of the file as it is written. */
  constructor(
    readonly source: SourceFile,
    readonly survey: FileRun,
    private readonly isFiltered: boolean,
  ) {
    this.fixtures = fixturesIn(source);
    this.answers = changeableAnswersIn(source);
    this.instrumented = instrument(source, this.fixtures, this.answers);
    this.reliable = new Set(survey.ends.length > 0 ? survey.passed : []);
    this.sideEffect = sideEffectIn(survey);
  }

  private get callingThrough(): string[] {
    const { attempts, ends } = this.survey;
    const outside = ends.some(({ callsThrough }) => callsThrough) ? [OUTSIDE_TESTS] : [];
    return [...outside, ...attempts.flatMap(({ key, callsThrough }) => (callsThrough ? key : []))];
  }

  plan(changes?: Partial<Changes>): FilePlan {
    const { source, instrumented, fixtures, callingThrough } = this;
    const unchanged = { answers: [], withoutFields: {}, callingThrough, refusesSideEffects: !this.sideEffect };
    return {
      original: source.text,
      instrumented,
      rows: fixtures.flatMap(({ isTable, objects }) => (isTable ? objects.map(startOf) : [])),
      ...(changes && { changes: { ...unchanged, ...changes } }),
    };
  }

  /** The file ran to its end, with no error outside its tests that it does not always have. */
  endsNormallyIn(run: FileRun): boolean {
    return run.ends.length > 0 && run.errors <= this.survey.errors;
  }

  /** Takes the run that tracked reads. */
  noteTracking(run: FileRun): void {
    this.expectSameResults(run);
    this.sideEffect ??= sideEffectIn(run);
  }

  /** Drops the tests that did not pass in a run that should have made no difference. */
  expectSameResults(run: FileRun): void {
    for (const key of this.reliable) if (!run.passed.has(key) || !this.endsNormallyIn(run)) this.reliable.delete(key);
  }

  /** Whether `node` is written in one test. */
  isOwn(node: t.Node): boolean {
    return placementOf(this.source, node).test === true;
  }

  /** Whether every test that could use `node` is reliable. `users` are those that did. */
  canJudge(node: t.Node, users: readonly TestEnded[]): boolean {
    const [user] = users;
    if (!user || !users.every(({ key }) => this.reliable.has(key))) return false;
    // Only a filter skips some rows of a table.
    if (this.isOwn(node) || (testAround(this.source, node) && !this.isFiltered)) return true;
    const block = user.titles.slice(0, placementOf(this.source, node).depth);
    return this.survey.ends
      .flatMap(({ tests }) => tests)
      .every(({ key, titles }) => this.reliable.has(key) || block.some((title, index) => titles[index] !== title));
  }
}
