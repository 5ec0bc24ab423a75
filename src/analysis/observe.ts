// Runs the rules over one period.
import type { Period } from '../recording/records.ts';
import type { Observation, Rule, RuleContext } from '../rules/rule.ts';

export interface RuleObservation extends Observation {
  readonly rule: Rule;
  /** For a violation: the same period also used the line validly, as a loop may. */
  readonly isAlsoUsed?: boolean;
}

/** Identifies a pair of rule and line. */
export const keyOf = ({ site, member, group }: Observation, rule: Rule): string =>
  group ? `${rule.name}: ${group.key}` : `${rule.name} ${site.id} ${member ?? ''}`;

/** For each rule and line, the first valid use and the first violation. */
export function observe(period: Period, rules: readonly Rule[], context: RuleContext): RuleObservation[] {
  const lines = new Map<string, { rule: Rule; fine?: Observation; violating?: Observation }>();
  for (const rule of rules) {
    for (const observation of rule.check?.(period, context) ?? []) {
      const key = keyOf(observation, rule);
      let line = lines.get(key);
      if (!line) lines.set(key, (line = { rule }));
      line[observation.violation ? 'violating' : 'fine'] ??= observation;
    }
  }
  const observations: RuleObservation[] = [];
  for (const { rule, fine, violating } of lines.values()) {
    if (fine) observations.push({ rule, ...fine });
    if (violating) observations.push({ rule, ...violating, isAlsoUsed: fine && !violating.violation?.everyRun });
  }
  return observations;
}

/** Whether the test that is running is at fault, wherever the line is written. */
export const blamesRunningTest = ({ rule, misuse }: RuleObservation): boolean =>
  rule.blamesRunningTest === true || misuse !== undefined;
