// Decides whose line a problem is on, and so when and whom it fails.
import type { Excuses } from '../config/settings.ts';
import type { Runner } from '../environment/runner.ts';
import { CATALOG, type RuleName, type Severity } from '../findings/catalog.ts';
import { isConsole, type Finding, type Scope } from '../findings/finding.ts';
import { UNNAMED, type CommonLine, type FileRecord } from '../findings/record.ts';
import type { Block, Period, Test } from '../ledger/period.ts';
import type { Problem, RuleContext, Subject } from '../rules/rule.ts';
import type { SourceLine } from '../source/source-line.ts';
import { callsThrough } from './calls-through.ts';
import { explain, type Explainer } from './explainer.ts';
import { isCharge, type Charge, type Sighting } from './observe.ts';

/** A line's first problem that waits for the end of the file. */
interface Waiting {
  charge: Charge;
  test: Test | undefined;
  /** The block around all the tests that had such a problem. */
  block: Block;
}

/** What the file has shown of a line so far. This is all that is kept of a finished test. */
interface Verdict {
  readonly rule: RuleName;
  readonly line: Pick<Subject, 'site' | 'member'>;
  satisfied: boolean;
  /** Leniency covered a problem with it. */
  excused: boolean;
  waiting: Waiting | undefined;
}

function commonBlock(one: Block, other: Block): Block {
  const around = new Set(other.outward());
  return [...one.outward()].find((block) => around.has(block)) ?? one;
}

export class Judge {
  readonly lenient: FileRecord['lenient'] = {};
  private readonly verdicts = new Map<string, Verdict>();

  constructor(
    private readonly runner: Runner,
    private readonly explainer: Explainer,
    private readonly context: RuleContext,
    private readonly excuses: Excuses,
    /** The findings are for `fix`, which must know what lies under an answer. */
    private readonly forFix: boolean,
  ) {}

  /** Books what `period` showed, and gives the findings that its own test answers for. */
  judgePeriod(period: Period, sightings: readonly Sighting[]): Finding[] {
    const findings: Finding[] = [];
    for (const sighting of sightings) {
      const verdict = this.verdictOn(sighting);
      if (sighting.satisfied) Object.assign(verdict, { satisfied: true, waiting: undefined });
      if (!isCharge(sighting) || (period.test && !period.passed && sighting.problem.thrown !== 'fatal')) continue;
      const { subject, problem } = sighting;
      if (subject.double?.exemption || period.isLenient || problem.alsoIn?.isLenient) verdict.excused = true;
      else if (period.test && this.belongsTo(period.test, sighting))
        findings.push(...this.findingFor(sighting, period.test));
      else if (!verdict.satisfied) {
        const { charge = sighting, block = period.block, test = period.test } = verdict.waiting ?? {};
        verdict.waiting = { charge, block: commonBlock(block, period.block), test };
      }
    }
    return findings;
  }

  /** The error, if any, that a problem which is happening now will be. Nothing is counted until its period is judged. */
  foresee(rule: RuleName, subject: Subject, problem: Problem, period: Period): Finding | undefined {
    if (this.context.settings.levels[rule] !== 'error' || subject.double?.exemption || period.isLenient)
      return undefined;
    const aside = new Judge(this.runner, this.explainer, this.context, this.excuses, false);
    return aside.findingFor({ key: '', rule, subject, problem, satisfied: false }, period.test)[0];
  }

  /** The findings on shared lines. `incomplete` has each block with a test that did not run to its end. */
  judgeSharedLines(incomplete: ReadonlySet<Block>): Finding[] {
    const findings: Finding[] = [];
    for (const { rule, line, satisfied, excused, waiting } of this.verdicts.values()) {
      if (!satisfied && (waiting ? waiting.charge.subject.double?.exemption : excused)) this.countLenient(rule);
      else if (waiting && this.explainer.isInTestFile(line.site))
        findings.push(...this.judgeWaiting(waiting, incomplete));
    }
    return findings;
  }

  private judgeWaiting({ charge, test, block }: Waiting, incomplete: ReadonlySet<Block>): Finding[] {
    const { subject, problem } = charge;
    if (incomplete.has(block) || problem.stands?.() === false) return [];
    const line = this.explainer.lineOf(subject);
    // The block that ran the line may lie deeper than the block that the line is written in.
    const depth = problem.stands ? 0 : (line?.depth ?? 0);
    if (incomplete.has([...block.outward()].find((each) => each.depth <= depth) ?? block)) return [];
    return this.findingFor(charge, problem.stands && test && this.isOwn(line, test) ? test : undefined);
  }

  /** Lines in other files, for the reporter to judge over the whole run. */
  commonLines(): CommonLine[] {
    return [...this.verdicts.values()].flatMap(({ rule, line, satisfied, waiting }): CommonLine[] => {
      const charge = waiting?.charge.subject.double?.exemption ? undefined : waiting?.charge;
      const position =
        (satisfied || charge) && !this.explainer.isInTestFile(line.site) && this.explainer.locate(line.site);
      if (!position) return [];
      const { file } = position;
      const key = `${position.line}:${position.column} ${rule} ${line.member ?? ''}`.trimEnd();
      if (!charge || charge.problem.stands?.() === false) return [{ file, key }];
      const { subject, problem } = charge;
      const wording = problem.word(line.member ?? UNNAMED);
      const category = problem.category ?? CATALOG[rule].category;
      return [
        {
          file,
          key,
          draft: {
            rule,
            category,
            severity: 'warn',
            ...position,
            ...wording,
            method: subject.method,
            unless: problem.unless ?? [],
            ...this.underneath(subject),
          },
        },
      ];
    });
  }

  private verdictOn({ key, rule, subject: { site, member } }: Sighting): Verdict {
    let verdict = this.verdicts.get(key);
    if (!verdict)
      this.verdicts.set(
        key,
        (verdict = { rule, line: { site, member }, satisfied: false, excused: false, waiting: undefined }),
      );
    return verdict;
  }

  private belongsTo(test: Test, { rule, subject, problem }: Charge): boolean {
    const { ran } = problem;
    if (problem.thrown) return true;
    if (ran === 'elsewhere' || problem.stands || !this.explainer.isInTestFile(subject.site)) return false;
    // Advice is about the line, so even under the strict preset once a file is enough.
    if (ran === 'here' || (this.context.settings.preset === 'strict' && CATALOG[rule].severity === 'error'))
      return true;
    return ran === 'body' && this.isOwn(this.explainer.lineOf(subject), test);
  }

  private isOwn(line: SourceLine | undefined, test: Test): boolean {
    const title = line?.test;
    if (typeof title !== 'string') return title === true;
    const sharesTitle = (other: Test): boolean => other.titles.some((each) => each.includes(title));
    return test.titles.at(-1) === title && this.runner.tests().filter(sharesTitle).length === 1;
  }

  /** None if the source or the config excuses it. */
  private findingFor({ rule, subject, problem }: Charge, test?: Test): Finding[] {
    const { explainer, excuses } = this;
    const line = explainer.lineToReport(subject);
    if (!line || line.traits.some((trait) => problem.unless?.includes(trait))) return [];
    const double = explainer.nameFor(subject, line);
    const names = subject.double ? [double, explainer.nameOf(subject.double)] : [];
    if (names.some(isConsole)) return [];
    const { testFile } = this.runner;
    if (explain().isExcused(excuses, names, [testFile])) {
      this.countLenient(rule);
      return [];
    }
    const scope: Scope = test && this.isOwn(line, test) ? 'own' : 'shared';
    return [
      {
        rule,
        category: problem.category ?? CATALOG[rule].category,
        severity: this.context.settings.levels[rule] as Severity,
        scope,
        double: subject.double ? double : null,
        ...line.position,
        testFile,
        test: test ? test.titles.join(' > ') : null,
        ...problem.word(double),
        ...this.underneath(subject),
      },
    ];
  }

  private underneath(subject: Subject): Pick<Finding, 'callsThrough'> {
    return this.forFix && callsThrough(subject, this.explainer) ? { callsThrough: true } : {};
  }

  private countLenient(rule: RuleName): void {
    this.lenient[rule] = (this.lenient[rule] ?? 0) + 1;
  }
}
