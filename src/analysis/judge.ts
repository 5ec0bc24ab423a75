// Determines who owns the line of each violation, which decides when it is reported and what it fails.
import type { RuleName } from '../config/catalog.ts';
import type { Settings } from '../config/settings.ts';
import type { Finding } from '../findings/finding.ts';
import type { CommonLine, FileRecord } from '../findings/record.ts';
import { isLenient } from '../recording/period.ts';
import type { Period } from '../recording/records.ts';
import type { Block, Test } from '../recording/test-tree.ts';
import type { Rule, Subject } from '../rules/rule.ts';
import type { FindingBuilder } from './finding-builder.ts';
import { blamesRunningTest, keyOf, type RuleObservation } from './observe.ts';
import type { SourceLookup } from './source-lookup.ts';

/** A line's first violation, deferred to the end of the file. */
interface Pending {
  observation: RuleObservation;
  test: Test | undefined;
  /** The innermost block that contains all the tests with such a violation. */
  block: Block;
}

/** What is known about a line so far. Nothing else is kept from a finished test. */
interface LineState extends Pick<Subject, 'site' | 'member'> {
  readonly rule: Rule;
  /** Some test used it validly. */
  satisfied: boolean;
  /** Leniency excused a violation on it. */
  excused: boolean;
  pending: Pending | undefined;
}

function commonBlock(one: Block, other: Block): Block {
  const around = new Set(other.outward());
  return [...one.outward()].find((block) => around.has(block)) ?? one;
}

function isExcused({ rule, double, ran }: RuleObservation, period: Period): boolean {
  return Boolean(double?.exemption) || isLenient(period) || Boolean(rule.acrossTests && ran && isLenient(ran.period));
}

export class Judge {
  /** How many findings leniency excused, by rule. */
  readonly lenient: FileRecord['lenient'] = {};
  private readonly lines = new Map<string, LineState>();

  constructor(
    private readonly lookup: SourceLookup,
    private readonly builder: FindingBuilder,
    private readonly context: { readonly settings: Settings },
  ) {}

  /** Records the observations, and returns the findings of the period's own test. */
  judgePeriod(period: Period, observations: readonly RuleObservation[]): Finding[] {
    const findings: Finding[] = [];
    for (const observation of observations) {
      const state = this.stateOf(observation);
      if (!observation.violation) Object.assign(state, { satisfied: true, pending: undefined });
      else if (period.test && !period.passed && !observation.misuse?.fatal) continue;
      else if (isExcused(observation, period)) state.excused = true;
      else if (this.belongsToTest(observation, period)) findings.push(...this.findingFor(observation, period.test));
      else if (!state.satisfied) {
        const first = state.pending ?? { observation, test: period.test, block: period.block };
        state.pending = { ...first, block: commonBlock(first.block, period.block) };
      }
    }
    return findings;
  }

  /**
   * The error finding that a violation in progress will produce, if any. It is not counted until its period is judged.
   */
  preview(observation: RuleObservation, period: Period): Finding | undefined {
    const isError = this.context.settings.levels[observation.rule.name as RuleName] === 'error';
    const finding = isError && !isExcused(observation, period) && this.builder.build(observation, period.test);
    return typeof finding === 'object' ? finding : undefined;
  }

  /** The findings on shared lines. `incomplete` contains each block with a test that did not run to completion. */
  judgeSharedLines(incomplete: ReadonlySet<Block>): Finding[] {
    const findings: Finding[] = [];
    for (const { rule, site, satisfied, excused, pending } of this.lines.values()) {
      if (!satisfied && (pending ? pending.observation.double?.exemption : excused)) this.countLenient(rule);
      else if (pending && this.lookup.isInTestFile(site)) findings.push(...this.judgePending(pending, incomplete));
    }
    return findings;
  }

  /** Lines in other files, for the reporter to judge over the whole run. */
  commonLines(): CommonLine[] {
    return [...this.lines.values()].flatMap(({ rule, site, member, satisfied, pending }): CommonLine[] => {
      const observation = pending?.observation.double?.exemption ? undefined : pending?.observation;
      const position = (satisfied || observation) && !this.lookup.isInTestFile(site) && this.lookup.locate(site);
      if (!position) return [];
      const key = `${position.line}:${position.column} ${rule.name} ${member ?? ''}`.trimEnd();
      const applies = observation && observation.violation?.stillApplies?.() !== false;
      return [
        { file: position.file, key, ...(applies && { unnamed: this.builder.buildUnnamed(observation, position) }) },
      ];
    });
  }

  private judgePending({ observation, test, block }: Pending, incomplete: ReadonlySet<Block>): Finding[] {
    const { stillApplies } = observation.violation ?? {};
    if (incomplete.has(block) || stillApplies?.() === false) return [];
    const line = this.lookup.lineOf(observation);
    // The block that ran the line may be nested deeper than the block where it is written.
    const depth = stillApplies ? 0 : (line?.depth ?? 0);
    if (incomplete.has([...block.outward()].find((each) => each.depth <= depth) ?? block)) return [];
    return this.findingFor(observation, stillApplies && test && this.lookup.isOwnLine(line, test) ? test : undefined);
  }

  private stateOf(observation: RuleObservation): LineState {
    const { rule, site, member } = observation;
    const key = keyOf(observation, rule);
    let state = this.lines.get(key);
    if (!state)
      this.lines.set(key, (state = { rule, site, member, satisfied: false, excused: false, pending: undefined }));
    return state;
  }

  /** Whether `judgePeriod` may read source for this observation, rather than leave it to the end of the file. */
  mayReportNow(observation: RuleObservation, period: Period): boolean {
    if (!observation.violation || isExcused(observation, period)) return false;
    return this.belongsToTest(
      observation,
      period,
      () => true,
      () => false,
    );
  }

  private belongsToTest(
    observation: RuleObservation,
    period: Period,
    isOwnLine = (test: Test): boolean => this.lookup.isOwnLine(this.lookup.lineOf(observation), test),
    isInFixture = (): boolean => this.lookup.lineOf(observation)?.fixture !== undefined,
  ): boolean {
    const { rule, site, ran, misuse, violation } = observation;
    if (!period.test) return false;
    if (misuse?.thrown) return true;
    if (violation?.stillApplies || !this.lookup.isInTestFile(site)) return false;
    if (blamesRunningTest(observation)) return true;
    if (ran?.period !== period) return false;
    // A warning is advice about the line, so it is reported once per file even under the strict preset.
    if (this.context.settings.preset === 'strict' && rule.severity === 'error') return !isInFixture();
    return ran.inBody && isOwnLine(period.test);
  }

  private findingFor(observation: RuleObservation, test: Test | undefined): Finding[] {
    const finding = this.builder.build(observation, test);
    if (finding === 'lenient') this.countLenient(observation.rule);
    return typeof finding === 'object' ? [finding] : [];
  }

  private countLenient({ name }: Rule): void {
    this.lenient[name] = (this.lenient[name] ?? 0) + 1;
  }
}
