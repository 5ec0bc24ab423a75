export type Category = 'stub' | 'mock' | 'spy' | 'fake' | 'dummy' | 'value' | 'error';
export type Severity = 'error' | 'warn';
export type Level = Severity | 'off';
export type Preset = 'recommended' | 'strict';

/** The rule metadata that the config, the baseline and the CLI need. `catalog.ts` is generated from these fields. */
export interface RuleMeta {
  readonly summary: string;
  /** The category of its findings, unless a finding overrides it. */
  readonly category: Category;
  /** The least strict preset that enables the rule. A rule of `audit` runs only in that command, under any preset. */
  readonly preset: Preset | 'audit';
  /** Its level in a preset that enables it. */
  readonly severity: Severity;
  /** What `fix` deletes at the line of a finding. */
  readonly removes?: 'answer' | 'spy';
  /** A finding needs an earlier test to have run, and leniency in that test excuses it too. */
  readonly acrossTests?: true;
}
