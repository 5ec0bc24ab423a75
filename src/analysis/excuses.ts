// The one place that decides whether a violation is reported. `STRICT_DOUBLES=explain` shows which excuse applied.
import type { RuleName } from '../config/catalog.ts';
import { isConsole, type Finding } from '../findings/finding.ts';
import type { Circumstance } from '../findings/record.ts';
import { isConstant, kindOf } from '../source/answers/roles.ts';
import { isNamedLike } from '../source/names.ts';
import type { Trait } from '../source/traits.ts';
import type { Candidate } from './candidate.ts';
import type { Command } from './commands.ts';

export interface Excuse {
  readonly name: string;
  /** Completes "It is not reported, since…". */
  readonly reason: string;
  /** The rules that it is for. Absent for all. */
  readonly rules?: readonly RuleName[];
  /** The strict preset reports `unverified-mock` all the same. */
  readonly unlessStrict?: true;
  /** It needs no source, so it is tried as soon as the test ends. */
  readonly early?: true;
  /** It counts as a valid use, which clears a shared line for all tests. */
  readonly clearsLine?: true;
  applies?(candidate: Candidate): boolean;
  /** Excuses one of the places that made the calls. The violation is excused once none is left. */
  covers?(command: Command, candidate: Candidate): boolean;
}

const ABOUT_COMMANDS: readonly RuleName[] = ['unverified-mock', 'unverified-command', 'unchecked-effect'];

const shown = (name: Circumstance, reason: string): Excuse => ({
  name,
  reason,
  early: true,
  applies: (it) => it.has(name),
});
const written = (candidate: Candidate, trait: Trait): boolean => candidate.line()?.has(trait) ?? false;
const dropsResult = ({ caller }: Command): boolean => caller?.dropped !== undefined;

/** In the order in which they are tried. */
const EXCUSES: readonly Excuse[] = [
  { ...shown('asserted-uncalled', 'the test looks at the calls of the double while there are none'), clearsLine: true },
  { ...shown('another-rule', 'another rule accounts for it'), clearsLine: true },
  shown('used-elsewhere', 'another test, or another run of the line, uses or verifies it'),
  shown('test-failed', 'its test failed by itself, or was cut short'),
  shown('console', 'the double is on the console'),
  shown('probed', 'only a framework called it, after probing for it'),
  shown('lenient', 'the double, its test or its block is lenient'),
  { ...shown('incomplete', 'a test that could clear it was skipped, filtered out or failed'), early: undefined },
  { ...shown('disproved', 'the other tests of the file show it to be in order'), early: undefined },
  shown('untraced', 'a test examined calls of the double whose places were not recorded'),
  {
    name: 'unmapped',
    reason: 'its line could not be found in the source',
    applies: (it) => it.rule.name !== 'unchecked-effect' && !it.line(),
  },
  { ...shown('another-test', 'another test wrote the line, and left it to run later'), early: undefined },
  {
    name: 'worker-fixture',
    reason: "a worker's fixture may still use the double after the file's result has been sent",
    applies: (it) => it.line()?.fixture === 'worker',
  },
  { name: 'console', reason: 'the double is on the console', applies: (it) => it.names().some(isConsole) },
  {
    name: 'empty-answer',
    reason: 'the answer is written as empty or as undefined',
    rules: ['unused-stub'],
    applies: (it) => kindOf(it.line()?.answer()) !== 'real',
  },
  {
    name: 'tripwire',
    reason: 'the answer is only there to fail the test if it is used',
    rules: ['unused-stub'],
    applies: (it) => it.line()?.answer() === 'tripwire',
  },
  {
    name: 'inside-unused-answer',
    reason: 'it is written inside another answer that nothing used',
    rules: ['unused-stub'],
    applies: (it) =>
      (it.line()?.enclosingAnswers() ?? []).some(({ file, line, column }) =>
        it
          .siblings()
          .some(
            (other) =>
              other?.position.file === file && other.position.line === line && other.position.column === column,
          ),
      ),
  },
  {
    name: 'module-loading',
    reason: 'a mocked module got the calls outside any test',
    applies: (it) => it.has('outside-tests') && written(it, 'module-mock'),
  },
  {
    name: 'module-loading',
    reason: 'another module makes the calls only while it loads',
    rules: ABOUT_COMMANDS,
    unlessStrict: true,
    covers: ({ caller, statement }, it) => caller?.isTopLevel === true && statement?.file !== it.line()?.position.file,
  },
  {
    name: 'after-the-body',
    reason: 'the calls came after a synchronous test had returned',
    applies: (it) => it.has('deferred-calls') && written(it, 'synchronous-test'),
  },
  {
    name: 'placeholder',
    reason: 'the double is written directly as an argument, so no test could name it',
    rules: ['unverified-mock'],
    unlessStrict: true,
    applies: (it) => written(it, 'placeholder'),
  },
  {
    name: 'logging',
    reason: "it is a mocked module's logger",
    rules: ['unverified-mock'],
    applies: (it) => written(it, 'module-mock') && (it.has('logs') || written(it, 'logger')),
  },
  {
    name: 'logging',
    reason: 'the calls only log',
    rules: ABOUT_COMMANDS,
    unlessStrict: true,
    applies: (it) => it.has('logs') || written(it, 'logger'),
    covers: ({ caller }) => caller?.command?.roles.includes('logger') ?? false,
  },
  {
    // Too weak to hide `core.setOutput` from the warnings, and enough to keep it from failing a test.
    name: 'beside-logging',
    reason: 'most members of its object only log',
    rules: ['unverified-mock'],
    unlessStrict: true,
    applies: (it) => written(it, 'beside-logging'),
  },
  {
    name: 'subscribing',
    reason: 'the calls add or remove a listener, or stop an event',
    rules: ABOUT_COMMANDS,
    unlessStrict: true,
    applies: (it) => written(it, 'event-method') || (it.has('passes-function') && written(it, 'subscription')),
    covers: ({ caller, passesFunction }) =>
      caller?.command?.roles.some((role) => role === 'event-method' || (role === 'subscription' && passesFunction)) ??
      false,
  },
  {
    name: 'waiting',
    reason: 'the calls only let time pass',
    rules: ABOUT_COMMANDS,
    unlessStrict: true,
    covers: ({ caller }) => caller?.command?.roles.includes('waiting') ?? false,
  },
  {
    name: 'tested-elsewhere',
    reason: 'the test is about another double, and another test of the file demands a call of this one',
    rules: ['unverified-mock', 'unverified-command'],
    unlessStrict: true,
    applies: (it) =>
      (it.rule.name !== 'unverified-mock' || it.has('verifies-another')) && written(it, 'name-verified-elsewhere'),
  },
  {
    name: 'not-filler',
    reason: 'the answer is more than a plain value',
    rules: ['unverified-command'],
    applies: (it) => !isConstant(it.line()?.answer()),
  },
  {
    name: 'query',
    reason: 'the code uses the result',
    rules: ['unverified-command'],
    applies: (it) => !it.commands().every(dropsResult),
  },
  {
    name: 'query',
    reason: 'the code uses the result',
    rules: ['unverified-mock'],
    // Parsing a library would take too long, so there the name decides.
    covers: ({ caller, isInLibrary }, it) =>
      isInLibrary ? isNamedLike('query', it.names()[0] ?? '') : caller?.result === 'used',
  },
  {
    name: 'wrong-source-map',
    reason: 'the source map places the call where none is written, so it may be a query',
    rules: ['unverified-mock'],
    covers: ({ caller }) => caller?.result === 'unknown',
  },
  {
    name: 'cut-off',
    reason: 'it only stops the object under test from going on, and another test of the file verifies that method',
    rules: ['unverified-mock'],
    unlessStrict: true,
    covers: ({ caller }, it) => caller?.throughThis === true && written(it, 'method-verified-elsewhere'),
  },
  {
    name: 'checked-statement',
    reason: 'another call of the same statement is checked',
    rules: ['unverified-mock', 'unverified-command'],
    covers: (command) => command.isChecked(),
  },
  {
    name: 'lenient',
    reason: 'a "lenient" pattern of the config matches it',
    applies: (it) => it.matchesLenientPattern(),
  },
];

const BASELINE: Excuse = { name: 'baseline', reason: 'the baseline has it' };

const isFor = ({ rules, unlessStrict }: Excuse, { rule, preset }: Candidate): boolean =>
  (rules?.includes(rule.name as RuleName) ?? true) &&
  !(unlessStrict && preset === 'strict' && rule.name === 'unverified-mock');

const EARLY = EXCUSES.filter(({ early }) => early);

/** The first excuse that applies without reading source. */
export const earlyExcuseFor = (candidate: Candidate): Excuse | undefined =>
  EARLY.find((excuse) => excuse.applies?.(candidate));

export type Verdict = { finding: Finding; excuse?: undefined } | { excuse: Excuse; finding?: Finding };

/** An excused violation has a finding only if it is the baseline that excuses it. `ignored` names excuses to pass over. */
export function verdictOn(candidate: Candidate, ignored: readonly string[] = []): Verdict {
  let left: readonly Command[] | undefined;
  for (const excuse of EXCUSES) {
    if (!isFor(excuse, candidate) || ignored.includes(excuse.name)) continue;
    if (excuse.applies?.(candidate)) return { excuse };
    const before = excuse.covers ? (left ?? candidate.commands()) : [];
    if (before.length === 0) continue;
    left = before.filter((command) => !excuse.covers?.(command, candidate));
    if (left.length === 0) return { excuse };
  }
  const finding = candidate.toFinding(left ?? []);
  return !ignored.includes(BASELINE.name) && candidate.isBaselined(finding)
    ? { excuse: BASELINE, finding }
    : { finding };
}
