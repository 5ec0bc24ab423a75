export type Category = 'stub' | 'mock' | 'spy' | 'fake' | 'dummy' | 'value' | 'error';
export type Severity = 'error' | 'warn';
export type Level = Severity | 'off';
export type Preset = 'recommended' | 'strict';

export interface RuleEntry {
  category: Category;
  /** The level in a preset that has the rule. */
  severity: Severity;
  /** The mildest preset that has the rule. */
  preset: Preset;
  summary: string;
}

const core = (category: Category, summary: string): RuleEntry => ({
  category,
  severity: 'error',
  preset: 'recommended',
  summary,
});

export const CATALOG = {
  'unused-stub': core('stub', 'An answer never served a call.'),
  'leaked-stub': core('stub', 'A once-answer queued by one test served a call in another.'),
  'argument-mismatch': core('stub', "A call matched none of a double's argument-bound answers."),
  'unverified-mock': core('mock', 'A mock was called and never verified.'),
  'unverified-spy': core('spy', 'A spy was never verified.'),
  'mutated-argument': core('mock', 'A call matcher passed only because an argument changed after the call.'),
  unfinished: core('stub', 'A when() or a verify() was never completed, or never awaited.'),
  'dummy-used': core('dummy', 'A declared dummy was read or called.'),
} satisfies Record<string, RuleEntry>;

export type RuleName = keyof typeof CATALOG;
export const RULE_NAMES = Object.keys(CATALOG) as RuleName[];
