// Runs the rules over one period, and sorts what they saw by line.
import { RULE_NAMES, type RuleName, type StrictRuleName } from '../findings/catalog.ts';
import type { Period } from '../ledger/period.ts';
import { CORE_RULES } from '../rules/index.ts';
import type { Problem, Rule, RuleContext, Subject } from '../rules/rule.ts';
import { explain } from './explainer.ts';

/** What one rule saw of one line in one period. */
export interface Sighting {
  readonly key: string;
  readonly rule: RuleName;
  subject: Subject;
  /** The line did its job at least once. */
  satisfied: boolean;
  problem: Problem | undefined;
}

export interface Charge extends Sighting {
  problem: Problem;
}

const ruleNamed = (name: RuleName): Rule =>
  (CORE_RULES as Partial<Record<RuleName, Rule>>)[name] ?? explain().STRICT_RULES[name as StrictRuleName];

export function observe(period: Period, context: RuleContext): Sighting[] {
  const sightings = new Map<string, Sighting>();
  for (const rule of RULE_NAMES) {
    if (context.settings.levels[rule] === 'off') continue;
    for (const observation of ruleNamed(rule)(period, context)) {
      const { site, member, topic, double, problem } = observation;
      if (double?.exemption === 'console') continue;
      const key = topic === undefined ? `${rule} ${site.id} ${member ?? ''}` : `${rule}: ${topic}`;
      let sighting = sightings.get(key);
      if (!sighting) sightings.set(key, (sighting = { key, rule, subject: observation, satisfied: false, problem }));
      if (!problem) sighting.satisfied = true;
      else if (!sighting.problem) Object.assign(sighting, { subject: observation, problem });
    }
  }
  return [...sightings.values()];
}

/** A line that runs several times in one test, as in a loop, is fine if it did its job once. */
export const isCharge = (sighting: Sighting): sighting is Charge =>
  sighting.problem !== undefined && (!sighting.satisfied || sighting.problem.exact === true);
