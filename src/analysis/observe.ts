// Runs the rules over one period.
import type { Period } from '../recording/records.ts';
import type { Site } from '../recording/site.ts';
import type { IsOpen, Observation, Rule, RuleContext, Subject } from '../rules/rule.ts';

export interface RuleObservation extends Observation {
  readonly rule: Rule;
  /** For a violation: the same period also used the line validly, as a loop may. */
  readonly isAlsoUsed?: boolean;
}

/** Identifies a line among those of one rule. Most need no string, which would have to be built and hashed. */
export const keyOf = ({ site, member, group }: Subject): Site | string =>
  group ? `group ${group.key}` : member ? `${site.id} ${member}` : site;

function firstOnEachLine(rule: Rule, all: Iterable<Observation>, observations: RuleObservation[]): void {
  const lines = new Map<Site | string, { fine?: Observation; violating?: Observation }>();
  for (const observation of all) {
    const key = keyOf(observation);
    let line = lines.get(key);
    if (!line) lines.set(key, (line = {}));
    line[observation.violation ? 'violating' : 'fine'] ??= observation;
  }
  for (const { fine, violating } of lines.values()) {
    if (fine) observations.push({ rule, ...fine });
    if (violating) observations.push({ rule, ...violating, isAlsoUsed: fine && !violating.violation?.everyRun });
  }
}

/** For each rule and line, the first valid use and the first violation. */
export function observe(
  period: Period,
  rules: readonly Rule[],
  context: RuleContext,
  isSettled: (rule: Rule, line: Subject) => boolean,
): RuleObservation[] {
  const observations: RuleObservation[] = [];
  for (const rule of rules) {
    const isOpen: IsOpen = (line) => line !== undefined && !isSettled(rule, line);
    if (rule.check) firstOnEachLine(rule, rule.check(period, context, isOpen), observations);
  }
  return observations;
}

/** Whether the test that is running is at fault, wherever the line is written. */
export const blamesRunningTest = ({ rule, misuse }: RuleObservation): boolean =>
  rule.blamesRunningTest === true || misuse !== undefined;
