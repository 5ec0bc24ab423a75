// Determines who owns the line of each violation, which decides when it is judged and what it fails.
import type { RuleName } from '../config/catalog.ts';
import type { Finding } from '../findings/finding.ts';
import type { Circumstance, CommonLine, ExcusedLine, FileRecord } from '../findings/record.ts';
import { isLenient } from '../recording/period.ts';
import type { Period } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import { commonBlock, type Block, type Test } from '../recording/test-tree.ts';
import type { Rule, Subject } from '../rules/rule.ts';
import { excusedLine, type Candidate } from './candidate.ts';
import { candidateFor, commonViolationOf, type CandidateContext } from './candidates.ts';
import { earlyExcuseFor, verdictOn, type Excuse } from './excuses.ts';
import { blamesRunningTest, keyOf, type RuleObservation } from './observe.ts';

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
  lenient: boolean;
  /** It has a finding, or goes to the reporter for one. */
  reported: boolean;
  pending: Pending | undefined;
}

export class Judge {
  /** In the order in which they were first seen. */
  private readonly lines: LineState[] = [];
  private readonly linesByRule = new Map<Rule, Map<Site | string, LineState>>();
  private readonly excused = new Map<string, ExcusedLine[]>();

  /** With `explains`, it keeps each line that it excuses. */
  constructor(
    private readonly context: CandidateContext,
    private readonly explains: boolean,
  ) {}

  /** Records the observations, and returns the findings of the period's own test. */
  judgePeriod(period: Period, observations: readonly RuleObservation[]): Finding[] {
    return observations.flatMap((observation) => {
      const state = this.stateOf(observation);
      const candidate = observation.violation && this.candidateIn(period, observation, observations);
      const excuse = candidate && earlyExcuseFor(candidate);
      if (candidate && !excuse && this.belongsToTest(observation, period))
        // A finding that was thrown in a test has already failed it, so the baseline must not hide it.
        return this.conclude(state, candidate, period.passed ? [] : ['baseline']);

      if (candidate && excuse) this.noteExcuse(state, candidate, excuse);
      if (!candidate || excuse?.clearsLine) state.satisfied = true;
      else if (!excuse) {
        const first = state.pending ?? { observation, test: period.test, block: period.block };
        state.pending = { ...first, block: commonBlock(first.block, period.block) };
      }
      // Nothing can make it a finding now, so its records need not be kept to the end of the file.
      if (state.satisfied) this.settle(state);
      return [];
    });
  }

  /** Whether nothing that `period` shows of a line could lead to a finding, a hint or an explanation. */
  isSettled(rule: Rule, line: Subject, period: Period): boolean {
    const ranInBody = line.ran?.period === period && line.ran.inBody;
    if (ranInBody || this.explains || this.context.settings.preset === 'strict') return false;
    return this.linesByRule.get(rule)?.get(keyOf(line))?.satisfied === true;
  }

  /** The candidate for a violation, as one of the period's own test. `others` are the period's observations. */
  candidateIn(period: Period, observation: RuleObservation, others: readonly RuleObservation[] = []): Candidate {
    const { rule, double, ran, misuse, isAlsoUsed } = observation;
    const shown: Partial<Record<Circumstance, boolean>> = {
      'used-elsewhere': isAlsoUsed,
      'test-failed': period.test && period.phase === 'ended' && !period.passed && !misuse?.fatal,
      console: double?.exemption === 'console',
      lenient:
        double?.exemption === 'lenient' || isLenient(period) || (rule.acrossTests && ran && isLenient(ran.period)),
    };
    const siblings = (): Subject[] =>
      others.filter((other) => other.rule === rule && other.violation && !other.isAlsoUsed);
    return candidateFor(
      observation,
      { test: period.test, has: (name) => shown[name] === true, siblings },
      this.context,
    );
  }

  /** The error finding that a violation in progress will produce, if any. It is not counted until its period is judged. */
  preview(observation: RuleObservation, period: Period): Finding | undefined {
    const isError = this.context.settings.levels[observation.rule.name as RuleName] === 'error';
    return isError ? verdictOn(this.candidateIn(period, observation), ['baseline']).finding : undefined;
  }

  /** Whether `judgePeriod` may read source for this observation, rather than leave it to the end of the file. */
  mayReportNow(observation: RuleObservation, period: Period): boolean {
    if (!observation.violation) return false;
    if (earlyExcuseFor(this.candidateIn(period, observation))) return this.explains;
    return this.belongsToTest(observation, period, true);
  }

  /** The findings on shared lines. `incomplete` contains each block with a test that did not run to completion. */
  judgeSharedLines(incomplete: ReadonlySet<Block>): Finding[] {
    const states = this.lines;
    for (const state of states) this.settle(state);
    const siblings = (rule: Rule): Subject[] =>
      states.flatMap((state) => (state.rule === rule && state.pending?.observation) || []);
    return states.flatMap((state) => {
      if (!state.pending) return [];
      state.reported = !this.context.source.isInTestFile(state.site);
      return state.reported
        ? []
        : this.conclude(state, this.candidateAtEnd(state, state.pending, incomplete, siblings));
    });
  }

  /** Lines in other files, for the reporter to judge over the whole run. */
  commonLines(): CommonLine[] {
    const { source: lookup } = this.context;
    return this.lines.flatMap(({ rule, site, member, satisfied, pending }): CommonLine[] => {
      const position = (satisfied || pending) && !lookup.isInTestFile(site) && lookup.locate(site);
      if (!position) return [];
      const key = `${position.line}:${position.column} ${rule.name} ${member ?? ''}`.trimEnd();
      const stands = pending && pending.observation.violation?.stillApplies?.() !== false;
      return [{ ...position, key, ...(stands && { violation: commonViolationOf(pending.observation, this.context) }) }];
    });
  }

  /** What was excused in the whole file. A line counts as lenient once, and not if it did its job in any test. */
  summary(): Pick<FileRecord, 'lenient' | 'excused'> {
    const counts: FileRecord['lenient'] = {};
    for (const { rule, lenient, satisfied, reported } of this.lines)
      if (lenient && !satisfied && !reported) counts[rule.name] = (counts[rule.name] ?? 0) + 1;
    return { lenient: counts, ...(this.explains && { excused: [...this.excused.values()].flat() }) };
  }

  private candidateAtEnd(
    state: LineState,
    { observation, test, block }: Pending,
    incomplete: ReadonlySet<Block> = new Set(),
    siblings: (rule: Rule) => Subject[] = () => [],
  ): Candidate {
    const { source: lookup } = this.context;
    const { stillApplies, senders } = observation.violation ?? {};
    const isIncomplete = (): boolean => {
      if (incomplete.size === 0 || incomplete.has(block)) return incomplete.size > 0;
      // A violation with `stillApplies` or `senders` could be cleared by any test of the file. For the others, look at
      // the block that the line is written in, which may enclose the block that ran it.
      const depth = stillApplies || senders ? 0 : (lookup.lineOf(observation)?.depth ?? 0);
      return incomplete.has(block.outward.find((each) => each.depth <= depth) ?? block);
    };
    const shown: Partial<Record<Circumstance, () => boolean>> = {
      'used-elsewhere': () => state.satisfied,
      lenient: () => observation.double?.exemption === 'lenient',
      incomplete: isIncomplete,
      disproved: () => stillApplies?.() === false,
    };
    const isOwn =
      stillApplies &&
      test &&
      !state.satisfied &&
      lookup.isInTestFile(state.site) &&
      lookup.isOwnLine(lookup.lineOf(observation), test);
    return candidateFor(
      observation,
      { test: isOwn ? test : undefined, has: (name) => shown[name]?.() ?? false, siblings: () => siblings(state.rule) },
      this.context,
    );
  }

  /** Drops the line's deferred violation if what has happened since excuses it. */
  private settle(state: LineState): void {
    const candidate = state.pending && this.candidateAtEnd(state, state.pending);
    const excuse = candidate && earlyExcuseFor(candidate);
    if (!excuse) return;
    this.noteExcuse(state, candidate, excuse);
    state.pending = undefined;
  }

  private conclude(state: LineState, candidate: Candidate, ignored?: readonly string[]): Finding[] {
    const { excuse, finding } = verdictOn(candidate, ignored);
    if (excuse) this.noteExcuse(state, candidate, excuse);
    else state.reported = true;
    return excuse ? [] : [finding];
  }

  private noteExcuse(state: LineState, candidate: Candidate, excuse: Excuse): void {
    state.lenient ||= excuse.name === 'lenient';
    const key = this.explains && `${state.rule.name} ${state.site.id} ${state.member} ${excuse.name}`;
    if (key && !this.excused.get(key)?.length) this.excused.set(key, excusedLine(candidate, excuse));
  }

  private stateOf(observation: RuleObservation): LineState {
    const { rule, site, member } = observation;
    const key = keyOf(observation);
    let lines = this.linesByRule.get(rule);
    if (!lines) this.linesByRule.set(rule, (lines = new Map()));
    let state = lines.get(key);
    if (!state) {
      state = { rule, site, member, satisfied: false, lenient: false, reported: false, pending: undefined };
      lines.set(key, state);
      this.lines.push(state);
    }
    return state;
  }

  /**
   * Whether the violation is reported for the running test. With `unread`, no source is parsed, and the result may be a
   * false yes.
   */
  private belongsToTest(observation: RuleObservation, period: Period, unread = false): boolean {
    const { source } = this.context;
    const { rule, site, ran, misuse, violation } = observation;
    if (!period.test) return false;
    if (misuse?.thrown) return true;
    if (violation?.stillApplies || !source.isInTestFile(site)) return false;
    if (blamesRunningTest(observation)) return true;
    if (ran?.period !== period) return false;
    // A warning is advice about the line, so it is reported once per file even under the strict preset.
    if (this.context.settings.preset === 'strict' && rule.severity === 'error')
      return unread || !source.lineOf(observation)?.fixture;
    return ran.inBody && (unread || source.isOwnLine(source.lineOf(observation), period.test));
  }
}
