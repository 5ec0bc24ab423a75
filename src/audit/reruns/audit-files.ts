// The runs of an audit after the first: one that tracks reads, one without the unread fields, and those that change answers.
import type { RuleName } from '../../config/catalog.ts';
import type { FieldsByObject, FilePlan } from '../protocol.ts';
import type { SideEffect } from '../../environment/side-effects.ts';
import { ANONYMOUS, type Finding } from '../../findings/finding.ts';
import { describeIrrelevantAnswer } from '../rules/irrelevant-answer.ts';
import { describeUnreadData } from '../rules/unread-data.ts';
import type { Field } from '../instrumenting/fixtures.ts';
import { describeCall } from '../../source/source-line.ts';
import { counted } from '../../values/words.ts';
import { AnswerSearch } from './answer-search.ts';
import type { AuditedFile } from './audited-file.ts';
import { answerCandidates, unreadFixtures, type AnswerCandidate, type UnreadFixture } from './candidates.ts';
import type { FileRun } from './file-run.ts';
import { findingFor, isLenient, levelOf, signOf, type FindingContext, type Subject } from './findings.ts';

export interface AuditContext extends FindingContext {
  rules: readonly RuleName[];
  /** Runs the test files that have a plan, both by their paths. */
  run(plans: ReadonlyMap<string, FilePlan>): Promise<ReadonlyMap<string, FileRun>>;
  requiredByTypes(fixtures: readonly UnreadFixture[]): Promise<ReadonlySet<Field>>;
  showProgress(step: string): void;
}

export interface AuditResult {
  findings: Finding[];
  /** For `fix --minimal`: each fixture with unread fields, also where the types require them all. */
  unread: Map<Finding, UnreadFixture>;
  required: ReadonlySet<Field>;
  /** The tests whose answer made no difference because their code swallowed a crash. */
  broken: { file: string; test: string; sign: string }[];
  /** The test files whose answers were left alone, since they have a side effect as they are written. */
  withSideEffects: Map<string, SideEffect>;
  /** How many findings leniency excused, by rule. */
  lenient: Record<string, number>;
  /** How many tests passed in the first run, and not in a later one that left their answers alone. */
  unreliable: number;
  /** How many test files ran without their probes. */
  uninstrumented: number;
}

type Runs = Map<AuditedFile, FileRun>;

/** Runs the files again that another one's hang or crash has cut short, unless `once` is set. */
async function runFiles(
  step: string,
  plans: ReadonlyMap<AuditedFile, FilePlan>,
  context: AuditContext,
  once = false,
): Promise<Runs> {
  if (plans.size === 0) return new Map();
  context.showProgress(`${step}, in ${counted(plans.size, 'test file')}`);
  const results = await context.run(new Map([...plans].map(([{ source }, plan]) => [source.file, plan])));
  const runs: Runs = new Map([...plans.keys()].map((file) => [file, results.get(file.source.file) as FileRun]));
  const cutShort = new Map([...plans].filter(([file]) => !once && runs.get(file)?.wasCutShort));
  return new Map([...runs, ...(await runFiles(step, cutShort, context))]);
}

function fieldsOf(fixtures: readonly UnreadFixture[]): FieldsByObject {
  const all: FieldsByObject = {};
  for (const { object, key } of fixtures.flatMap(({ fields }) => fields)) (all[object] ??= []).push(key);
  return all;
}

/** Tracking misses some reads, such as those of `util.inspect`. So the tests must also pass without the fields. */
async function proveUnread(tracked: Runs, context: AuditContext): Promise<UnreadFixture[]> {
  const found = [...tracked].map(([file, run]) => [file, unreadFixtures(file, run)] as const);
  const plans = found.filter(([, { length }]) => length > 0);
  const runs = await runFiles(
    'Running without the unread fields',
    new Map(plans.map(([file, fixtures]) => [file, file.plan({ withoutFields: fieldsOf(fixtures) })])),
    context,
  );
  for (const [file, run] of runs) file.expectSameResults(run);
  return found.flatMap(([file, fixtures]) => fixtures.filter(({ node, users }) => file.canJudge(node, users)));
}

/** The `users` of each result are its tests' attempts both with the answer as written and with its opposite. */
async function findIrrelevant(tracked: Runs, context: AuditContext): Promise<AnswerCandidate[]> {
  const searches = new Map(
    [...tracked].map(([file, run]) => [file, new AnswerSearch(answerCandidates(file, run, context.sources), file)]),
  );
  for (;;) {
    const waiting = [...searches].filter(([, { remaining }]) => remaining > 0);
    if (waiting.length === 0) break;
    const plans = new Map(waiting.map(([file, search]) => [file, file.plan({ answers: search.next() })]));
    const changed = [...plans.values()].flatMap(({ changes }) => changes?.answers ?? []).length;
    const remaining = waiting.reduce((sum, [, search]) => sum + search.remaining, 0);
    const step = `Changing ${changed} of ${counted(remaining, 'remaining answer')}`;
    for (const [file, run] of await runFiles(step, plans, context, true)) searches.get(file)?.record(run);
  }
  return [...searches.values()]
    .flatMap(({ unnoticed }) => [...unnoticed])
    .map(([answer, changed]) => {
      const attempts = [...(tracked.get(answer.file)?.attempts ?? []), ...changed.attempts];
      return { ...answer, users: attempts.filter(({ key }) => answer.tests.includes(key)) };
    });
}

export async function auditFiles(all: readonly AuditedFile[], context: AuditContext): Promise<AuditResult> {
  const isOn = (rule: RuleName, file: AuditedFile): boolean =>
    context.rules.includes(rule) && levelOf(file, rule) !== 'off';
  const applies = (rule: RuleName, file: AuditedFile): boolean =>
    isOn(rule, file) &&
    (rule === 'unread-data' ? file.fixtures.length > 0 : file.answers.length > 0 && !file.sideEffect);
  const files = all.filter((file) => file.reliable.size > 0 && context.rules.some((rule) => applies(rule, file)));
  const tracked = await runFiles('Tracking reads', new Map(files.map((file) => [file, file.plan()])), context);
  for (const [file, run] of tracked) file.noteTracking(run);
  const trackedFor = (rule: RuleName): Runs => new Map([...tracked].filter(([file]) => applies(rule, file)));
  const fixtures = await proveUnread(trackedFor('unread-data'), context);
  const answers = await findIrrelevant(trackedFor('irrelevant-answer'), context);

  const lenient: AuditResult['lenient'] = {};
  const isReported = (rule: RuleName, subject: Subject): boolean => {
    const isExcused = isLenient(subject, context);
    if (isExcused) lenient[rule] = (lenient[rule] ?? 0) + 1;
    return !isExcused;
  };
  // Rows that are alike are needless whatever the types say.
  const required = await context.requiredByTypes(fixtures.filter(({ variations }) => variations === 0));
  const unread: AuditResult['unread'] = new Map();
  const removable: Finding[] = [];
  for (const each of fixtures) {
    const fields = each.fields.filter((field) => !required.has(field));
    if (fields.length > 0 ? !isReported('unread-data', each) : isLenient(each, context)) continue;
    const description = describeUnreadData(each.file.source, each.fixture, { ...each, fields });
    const finding = findingFor('unread-data', each, { ...description, double: null }, context);
    unread.set(finding, each);
    if (fields.length > 0) removable.push(finding);
  }
  // A crash hides what an answer decides, whether the test always has it or the opposite answer causes it.
  const crashing = new Map(answers.map((each) => [each, signOf(each, context)]));
  const broken = [...crashing].flatMap(([each, sign]) =>
    sign && each.file.isOwn(each.node) && !isLenient(each, context)
      ? { file: each.file.source.file, test: each.users[0]?.titles.join(' > ') ?? '', sign }
      : [],
  );
  const irrelevant = answers
    .filter((each) => !crashing.get(each))
    .filter((each) => isReported('irrelevant-answer', each))
    .map((each) => {
      const double = describeCall(each.file.source, each.node).name;
      const description = describeIrrelevantAnswer(double ?? 'this double', each.values, each.tests.length);
      return findingFor('irrelevant-answer', each, { ...description, double: double ?? ANONYMOUS }, context);
    });
  const unreliable = files.reduce((sum, { survey, reliable }) => sum + survey.passed.size - reliable.size, 0);
  const uninstrumented = [...tracked.values()].filter(({ ends }) => ends.some((end) => !end.isInstrumented)).length;
  const withSideEffects = new Map(
    all.flatMap((file) =>
      file.sideEffect && isOn('irrelevant-answer', file) && file.answers.length > 0
        ? [[file.source.file, file.sideEffect] as const]
        : [],
    ),
  );
  const findings = [...removable, ...irrelevant];
  return { findings, unread, required, broken, withSideEffects, lenient, unreliable, uninstrumented };
}
