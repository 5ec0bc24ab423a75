// Makes candidates of the violations that one test file observed.
import type { RuleName } from '../config/catalog.ts';
import { matchesLenientPattern } from '../config/lenient-patterns.ts';
import type { Severity } from '../config/rule-meta.ts';
import type { LenientPatterns, Settings } from '../config/settings.ts';
import type { Finding, Scope } from '../findings/finding.ts';
import type { Circumstance, CommonViolation, SenderRecord } from '../findings/record.ts';
import { putIntoWords } from '../findings/wording.ts';
import type { Sender } from '../recording/records.ts';
import { fullName, type Test } from '../recording/test-tree.ts';
import type { Subject, Violation } from '../rules/rule.ts';
import { mayRunCode } from '../source/answers/roles.ts';
import type { SourceLine } from '../source/source-line.ts';
import type { BaselineFilter } from './baseline-filter.ts';
import { nameFields, sentBy, type Candidate } from './candidate.ts';
import type { SourceLookup } from './lookup/source-lookup.ts';
import { isMinorKind } from './minor-kinds.ts';
import type { RuleObservation } from './observe.ts';
import type * as OnDemand from './on-demand.ts';
import { once } from './once.ts';
import { senderRecord } from './sender-records.ts';

export interface CandidateContext {
  readonly settings: Settings;
  readonly source: SourceLookup;
  readonly onDemand: typeof OnDemand;
  readonly lenientPatterns: LenientPatterns;
  /** Absent when nothing is judged. */
  readonly baseline: BaselineFilter | undefined;
  /** The findings are for `fix`, which must know whether removing an answer would expose real code. */
  readonly forFix: boolean;
}

/** What `Judge` knows about a violation from the test's result and from the file's other tests. */
export interface Standing {
  /** The test that it would fail. */
  test: Test | undefined;
  has(circumstance: Circumstance): boolean;
  siblings(): readonly Subject[];
}

interface Senders {
  own: (SenderRecord | null)[];
  others(): SenderRecord[];
}

function underlyingCode(
  { double, site }: Subject,
  { source: lookup, forFix }: CandidateContext,
): Pick<Finding, 'callsThrough'> {
  if (!forFix || !double) return {};
  const wrapsCode = double.origin === 'fn' && double.site !== site && mayRunCode(lookup.lineOfDouble(double)?.answer());
  return double.origin.endsWith('spy') || wrapsCode ? { callsThrough: true } : {};
}

/**
 * The senders of a violation, and the others that could check one of their statements: those in the same files that are
 * checked, or whose answers may have an effect.
 */
function sendersOf(violation: Violation, scope: Scope, lookup: SourceLookup): Senders {
  const { own = [], all } = violation.senders?.(scope) ?? {};
  const sites = new Set(own);
  const files = new Set(own.map((site) => site?.kind === 'call' && site.file));
  const mayCheck = ({ site, isChecked, answers }: Sender): boolean =>
    (isChecked || answers.size > 0) && site.kind === 'call' && files.has(site.file) && !sites.has(site);
  return {
    own: [...sites].map((site) => (site && senderRecord(site, all?.get(site), lookup)) ?? null),
    others: () =>
      [...(all?.values() ?? [])].filter(mayCheck).flatMap((sender) => senderRecord(sender.site, sender, lookup) ?? []),
  };
}

export function candidateFor(observation: RuleObservation, standing: Standing, context: CandidateContext): Candidate {
  const { rule, double } = observation;
  const { source: lookup, settings } = context;
  const { test } = standing;
  const violation = observation.violation as Violation;
  const reach = test ? 'own' : 'shared';
  const line = once(() => lookup.lineToReport(observation));
  const namesOnLine = once(() => lookup.namesFor(observation, line()));
  const names = once(() => (double ? [...namesOnLine(), ...lookup.namesOf(double)] : []));
  return {
    rule,
    preset: settings.preset,
    has: (circumstance) =>
      circumstance === 'another-test'
        ? lookup.isLeftByAnotherTest(observation)
        : violation.circumstances?.includes(circumstance) || standing.has(circumstance),
    line,
    names,
    commands: once(() => {
      const { own, others } = sendersOf(violation, reach, lookup);
      return context.onDemand.commandsOf(own, others, (file) => lookup.sourceOf(file));
    }),
    siblings: once(() => standing.siblings().map((subject) => lookup.lineOf(subject))),
    matchesLenientPattern: () => matchesLenientPattern(context.lenientPatterns, names(), [lookup.testFile]),
    toFinding(commands) {
      const { position, expression } = line() as SourceLine;
      const scope = test && lookup.isOwnLine(line(), test) ? 'own' : 'shared';
      const isMinor =
        settings.preset !== 'strict' &&
        isMinorKind(rule.name, {
          scope,
          line: line() as SourceLine,
          inAnyTest: (name) => violation.inAnyTest?.has(name) ?? false,
        });
      return {
        rule: rule.name as RuleName,
        category: rule.category,
        severity: isMinor ? 'warn' : (settings.levels[rule.name as RuleName] as Severity),
        scope,
        ...(double ? nameFields(namesOnLine(), expression) : { double: null }),
        ...position,
        testFile: lookup.testFile,
        test: test ? fullName(test) : null,
        ...putIntoWords(rule.messages, violation.describe(reach), namesOnLine()[0], expression),
        ...sentBy(commands, (file) => lookup.sourceOf(file)),
        ...underlyingCode(observation, context),
      };
    },
    isBaselined: (finding) => context.baseline?.holdsBack(finding, test) ?? false,
  };
}

/** For a line outside the test file. It is not parsed here, since another test file will most likely use it. */
export function commonViolationOf(observation: RuleObservation, context: CandidateContext): CommonViolation {
  const { rule, method, member, double } = observation;
  const violation = observation.violation as Violation;
  const { own, others } = sendersOf(violation, 'common', context.source);
  return {
    rule: rule.name as RuleName,
    preset: context.settings.preset,
    method,
    member,
    isNamed: double?.named,
    description: violation.describe('common'),
    circumstances: violation.circumstances ?? [],
    senders: { own, others: others() },
    ...underlyingCode(observation, context),
  };
}
