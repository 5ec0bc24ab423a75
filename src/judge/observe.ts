// Runs the rules over one period, and sorts what they saw by line.
import type { RuleName } from '../findings/catalog.ts';
import type { Period } from '../ledger/period.ts';
import { RULES } from '../rules/index.ts';
import type { Problem, RuleContext, Subject } from '../rules/rule.ts';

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

export function observe(period: Period, context: RuleContext): Sighting[] {
  if (period.usages.size === 0) return [];
  const sightings = new Map<string, Sighting>();
  for (const rule of Object.keys(RULES) as RuleName[]) {
    if (context.settings.levels[rule] === 'off') continue;
    for (const observation of RULES[rule](period, context)) {
      const { site, member, double, problem } = observation;
      if (double?.exemption === 'console') continue;
      const key = `${rule} ${site.id} ${member ?? ''}`;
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
