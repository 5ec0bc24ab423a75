// Kinds of finding that are true, but on real suites seldom worth a change. Only the strict preset fails a test for them.
import type { RuleName } from '../config/catalog.ts';
import type { Scope } from '../findings/finding.ts';
import type { Circumstance } from '../findings/record.ts';
import type { SourceLine } from '../source/source-line.ts';

interface Evidence {
  scope: Scope;
  line: SourceLine;
  inAnyTest(circumstance: Circumstance): boolean;
}

interface MinorKind {
  rule: RuleName;
  applies(evidence: Evidence): boolean;
}

const MINOR_KINDS = {
  /** It keeps a mocked module plausible. If a reset wiped it, the code did ask, and got no answer. */
  'module-default': {
    rule: 'unused-stub',
    applies: (it) => it.scope === 'shared' && !it.inAnyTest('wiped') && it.line.has('module-mock'),
  },
  /** It is there for a test that gives no answer of its own. */
  'overridden-default': {
    rule: 'unused-stub',
    applies: (it) => it.scope === 'shared' && !it.inAnyTest('wiped') && it.inAnyTest('overridden'),
  },
  /** A fixture needs the member for the code to run, and the tests are about another double. */
  'incidental-command': {
    rule: 'unverified-mock',
    applies: (it) => it.scope === 'shared' && it.inAnyTest('verifies-another'),
  },
  /** The same in one test, which has no variable that leads to the double. */
  'unnamed-command': {
    rule: 'unverified-mock',
    applies: (it) => it.line.expression === undefined && it.inAnyTest('verifies-another'),
  },
} satisfies Record<string, MinorKind>;

export const isMinorKind = (rule: string, evidence: Evidence): boolean =>
  Object.values<MinorKind>(MINOR_KINDS).some((kind) => kind.rule === rule && kind.applies(evidence));
