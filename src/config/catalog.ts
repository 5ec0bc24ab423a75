// Generated from the rules by `npm run generate`, so that reading the config loads none of their code.
import type { RuleMeta } from './rule-meta.ts';

const RULES = {
  'unused-stub': {
    summary: 'An answer never served a call.',
    category: 'stub',
    preset: 'recommended',
    severity: 'error',
    removes: 'answer',
  },
  'leaked-stub': {
    summary: 'A once-answer queued by one test served a call in another.',
    category: 'stub',
    preset: 'recommended',
    severity: 'error',
    acrossTests: true,
  },
  'argument-mismatch': {
    summary: "A call matched none of a double's argument-bound answers.",
    category: 'stub',
    preset: 'recommended',
    severity: 'error',
  },
  'unverified-mock': {
    summary: 'The code sent a command to a mock, and no test verified it.',
    category: 'mock',
    preset: 'recommended',
    severity: 'error',
  },
  'unverified-spy': {
    summary: 'A spy was never verified.',
    category: 'spy',
    preset: 'recommended',
    severity: 'error',
    removes: 'spy',
  },
  'mutated-argument': {
    summary: 'An assertion passed only because an argument changed after the call.',
    category: 'mock',
    preset: 'recommended',
    severity: 'error',
  },
  unfinished: {
    summary: 'A when() or a verify() was never completed, or never awaited.',
    category: 'stub',
    preset: 'recommended',
    severity: 'error',
  },
  'dummy-used': {
    summary: 'A declared dummy was read or called.',
    category: 'dummy',
    preset: 'recommended',
    severity: 'error',
  },
  'vacuous-verification': {
    summary: 'An assertion that a double was not called could not have failed.',
    category: 'mock',
    preset: 'recommended',
    severity: 'warn',
  },
  'leaked-call': {
    summary: 'An assertion passes only because of calls made in an earlier test.',
    category: 'mock',
    preset: 'recommended',
    severity: 'warn',
    acrossTests: true,
  },
  'swallowed-failure': {
    summary: 'An assertion failed inside an answer, or a tripwire was hit, and the test passed.',
    category: 'stub',
    preset: 'recommended',
    severity: 'warn',
  },
  'unchecked-effect': {
    summary: 'A statement of the project sends a command, and no test of the run checks it.',
    category: 'mock',
    preset: 'recommended',
    severity: 'warn',
  },
  'unverified-call': {
    summary: "A mock's arguments are verified for some calls and not for another.",
    category: 'mock',
    preset: 'strict',
    severity: 'error',
  },
  'uncounted-mock': {
    summary: "A mock's arguments are verified, and not how often it was called.",
    category: 'mock',
    preset: 'strict',
    severity: 'error',
  },
  'unverified-command': {
    summary: 'The code throws away the answers of a double, and no test verifies its calls.',
    category: 'mock',
    preset: 'strict',
    severity: 'warn',
  },
  'loose-argument': {
    summary: 'A call is verified or stubbed, and no test in the file pins its arguments.',
    category: 'mock',
    preset: 'strict',
    severity: 'warn',
  },
  'verified-stub': {
    summary: 'A query is stubbed, and its calls are verified too.',
    category: 'stub',
    preset: 'strict',
    severity: 'warn',
  },
  'inherited-stub': {
    summary: 'A lasting answer given in one test served another.',
    category: 'stub',
    preset: 'strict',
    severity: 'warn',
    acrossTests: true,
  },
  'repeated-stub': {
    summary: 'The same answer is written out in three or more tests of a file.',
    category: 'stub',
    preset: 'strict',
    severity: 'warn',
  },
  'hidden-stub': {
    summary: 'A helper stubs a double with a hard-coded value.',
    category: 'stub',
    preset: 'strict',
    severity: 'warn',
  },
  'mocked-value': {
    summary: 'An object is mocked, and only constant data is read from it.',
    category: 'stub',
    preset: 'strict',
    severity: 'warn',
  },
  'partial-mock': {
    summary: "A method is replaced, and its object's real code calls it.",
    category: 'spy',
    preset: 'strict',
    severity: 'warn',
  },
  'foreign-mock': {
    summary: 'A package, a Node built-in or fetch is mocked, other than to make it fail.',
    category: 'mock',
    preset: 'strict',
    severity: 'warn',
  },
  'field-by-field': {
    summary: 'Three or more assertions in a row pick fields of one value.',
    category: 'value',
    preset: 'strict',
    severity: 'warn',
  },
  'unused-module-mock': {
    summary: 'A test file mocks a module that nothing loaded.',
    category: 'stub',
    preset: 'strict',
    severity: 'warn',
  },
  'unread-data': {
    summary: 'Fields of an object literal are read in no test that uses it.',
    category: 'value',
    preset: 'audit',
    severity: 'warn',
  },
  'irrelevant-answer': {
    summary: 'A test still passes with the opposite answer.',
    category: 'stub',
    preset: 'audit',
    severity: 'warn',
  },
} satisfies Record<string, RuleMeta>;

export type RuleName = keyof typeof RULES;
export const CATALOG: Record<RuleName, RuleMeta> = RULES;
export const RULE_NAMES = Object.keys(RULES) as RuleName[];
