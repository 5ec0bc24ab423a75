// Turns a violation into a finding: resolves its line and name, and applies exemptions from the source and the config.
import type { RuleName } from '../config/catalog.ts';
import { matchesLenientPattern } from '../config/lenient-patterns.ts';
import type { Severity } from '../config/rule-meta.ts';
import type { LenientPatterns, Settings } from '../config/settings.ts';
import { isConsole, type Finding } from '../findings/finding.ts';
import { UNNAMED, UNNAMED_CODE, type CommonLine } from '../findings/record.ts';
import { fullName, type Test } from '../recording/test-tree.ts';
import type { Subject } from '../rules/rule.ts';
import type { Position } from '../source/parsing/position.ts';
import type { RuleObservation } from './observe.ts';
import type { SourceLookup } from './source-lookup.ts';

export class FindingBuilder {
  constructor(
    private readonly lookup: SourceLookup,
    private readonly context: { readonly settings: Settings },
    private readonly lenientPatterns: LenientPatterns,
    /** The findings are for `fix`, which must know whether removing an answer would expose real code. */
    private readonly forFix: boolean,
  ) {}

  /** `undefined` if the source excuses the violation, and `lenient` if the config does. */
  build(observation: RuleObservation, test: Test | undefined): Finding | 'lenient' | undefined {
    const { lookup } = this;
    const { rule, double, violation } = observation;
    const line = violation && lookup.lineToReport(observation);
    const reach = test ? 'own' : 'shared';
    if (!violation || !line || lookup.isExempt(line, violation, reach)) return undefined;
    if (lookup.isLeftByAnotherTest(observation)) return undefined;
    const [name, formerName] = [lookup.nameFor(observation, line), lookup.nameFor(observation, line, 'formerName')];
    const names = double ? [name, lookup.nameOf(double), formerName, lookup.nameOf(double, 'formerName')] : [];
    if (names.some(isConsole)) return undefined;
    if (matchesLenientPattern(this.lenientPatterns, names, [lookup.testFile])) return 'lenient';
    return {
      rule: rule.name as RuleName,
      category: rule.category,
      severity: this.context.settings.levels[rule.name as RuleName] as Severity,
      scope: test && lookup.isOwnLine(line, test) ? 'own' : 'shared',
      double: double ? name : null,
      ...(double && formerName !== name && { formerName }),
      ...line.position,
      testFile: lookup.testFile,
      test: test ? fullName(test) : null,
      ...violation.describe(name, line.expression, reach),
      ...this.underlyingCode(observation),
    };
  }

  /** For a line outside the test file. It is not parsed here, since another test file will most likely use it. */
  buildUnnamed(observation: RuleObservation, position: Position): CommonLine['unnamed'] {
    const { rule, member, method, violation } = observation;
    if (!violation) return undefined;
    const finding: Finding = {
      rule: rule.name as RuleName,
      category: rule.category,
      severity: 'warn',
      scope: 'common',
      double: null,
      ...position,
      testFile: this.lookup.testFile,
      test: null,
      ...violation.describe(member ?? UNNAMED, undefined, 'common'),
      ...this.underlyingCode(observation),
    };
    const withCode = member === undefined ? violation.describe(UNNAMED, UNNAMED_CODE, 'common') : undefined;
    return {
      finding,
      withCode,
      method,
      unless: violation.unless ?? [],
      callers: this.lookup.locateCallers(violation, 'common'),
    };
  }

  private underlyingCode({ double, site }: Subject): Pick<Finding, 'callsThrough'> {
    if (!this.forFix || !double) return {};
    const callsThrough = double.origin.endsWith('spy') || (double.site !== site && this.lookup.wrapsRealCode(double));
    return callsThrough ? { callsThrough } : {};
  }
}
