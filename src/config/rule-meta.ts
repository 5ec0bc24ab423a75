export type Category = 'stub' | 'mock' | 'spy' | 'fake' | 'dummy' | 'value' | 'error';
export type Severity = 'error' | 'warn';
export type Level = Severity | 'off';
export type Preset = 'recommended' | 'strict';

/** What the config, the baseline and the command need to know of a rule. `catalog.ts` is generated from these fields. */
export interface RuleMeta {
  readonly summary: string;
  /** The heading of its findings, unless one names another. */
  readonly category: Category;
  /** The mildest preset that has the rule. */
  readonly preset: Preset;
  /** Its level in a preset that has it. */
  readonly severity: Severity;
  /** What `fix` deletes at the line of a finding. */
  readonly removes?: 'answer' | 'spy';
  /** A finding needs an earlier test to have run, and leniency in that test excuses it too. */
  readonly acrossTests?: true;
}
