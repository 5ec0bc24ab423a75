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

const strict = (severity: Severity, category: Category, summary: string): RuleEntry => ({
  category,
  severity,
  preset: 'strict',
  summary,
});

const CORE = {
  'unused-stub': core('stub', 'An answer never served a call.'),
  'leaked-stub': core('stub', 'A once-answer queued by one test served a call in another.'),
  'argument-mismatch': core('stub', "A call matched none of a double's argument-bound answers."),
  'unverified-mock': core('mock', 'A mock was called and never verified.'),
  'unverified-spy': core('spy', 'A spy was never verified.'),
  'mutated-argument': core('mock', 'A call matcher passed only because an argument changed after the call.'),
  unfinished: core('stub', 'A when() or a verify() was never completed, or never awaited.'),
  'dummy-used': core('dummy', 'A declared dummy was read or called.'),
} satisfies Record<string, RuleEntry>;

const STRICT = {
  'unverified-call': strict('error', 'mock', "A mock's arguments are verified for some calls and not for another."),
  'uncounted-mock': strict('error', 'mock', "A mock's arguments are verified, and not how often it was called."),
  'loose-argument': strict('warn', 'mock', 'A call is verified, and no test in the file pins its arguments.'),
  'verified-stub': strict('warn', 'stub', 'A query is stubbed, and its calls are verified too.'),
  'inherited-stub': strict('warn', 'stub', 'A lasting answer given in one test served another.'),
  'repeated-stub': strict('warn', 'stub', 'The same answer is written out in three or more tests of a file.'),
  'hidden-stub': strict('warn', 'stub', 'A helper gives an answer that comes from none of its parameters.'),
  'mocked-value': strict('warn', 'stub', 'All that is used of a doubled object is constant data.'),
  'partial-mock': strict('warn', 'spy', "A method is replaced, and its object's real code calls it."),
  'foreign-mock': strict('warn', 'mock', 'A package or a Node built-in is doubled, other than to make it fail.'),
  'field-by-field': strict('warn', 'value', 'Three or more assertions in a row pick fields of one value.'),
} satisfies Record<string, RuleEntry>;

export const CATALOG = { ...CORE, ...STRICT };

export type CoreRuleName = keyof typeof CORE;
export type StrictRuleName = keyof typeof STRICT;
export type RuleName = CoreRuleName | StrictRuleName;
export const RULE_NAMES = Object.keys(CATALOG) as RuleName[];
