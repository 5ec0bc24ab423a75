// What the source says about one line that makes a double, gives it an answer or verifies it.
import { formGivenBy } from './answers/answers.ts';
import { classifyAnswer } from './answers/classify.ts';
import type { AnswerRole } from './answers/roles.ts';
import { expressionAt } from './doubles/expressions.ts';
import { mayGuardLoading, mockedSpecifier } from './doubles/modules.ts';
import { nameAt, nameOfExport } from './doubles/naming.ts';
import { nameInFile, withOwner } from './doubles/owners.ts';
import type { Position } from './parsing/position.ts';
import { positionOf, type SourceFile } from './parsing/source-file.ts';
import { isCall, type CallNode } from './parsing/syntax.ts';
import { placementOf, type Placement } from './tests/placement.ts';
import { TRAITS, type Trait } from './traits.ts';

/** Plain data, so that it can be cached. */
interface LineFacts extends Placement {
  /** The double as the line names it. */
  name: string | undefined;
  /** What earlier releases called it, oldest first. Baselines and `lenient` patterns may still have those names. */
  formerNames: (string | null)[];
  /** Code that evaluates to the double, where there is any. */
  expression: string | undefined;
}

export interface SourceLine extends LineFacts {
  position: Position;
  has(trait: Trait): boolean;
  /** What the answer that the line gives does. Absent when the file could not be parsed. */
  answer(): AnswerRole | undefined;
  /** The answers that the line is written inside of. */
  enclosingAnswers(): Position[];
  /** Absent when the file could not be parsed. Reading `call` parses it, which the other fields may not need. */
  syntax?: { source: SourceFile; readonly call: CallNode };
}

/** A call, by its index among those of its file. */
interface Found extends LineFacts, Omit<Position, 'file'> {
  index: number;
}

function find(source: SourceFile, call: CallNode, givenName?: string): Found {
  const ownName = givenName ?? nameInFile(source, call);
  const fullName = givenName ? undefined : withOwner(source, call, ownName);
  return {
    index: source.calls.indexOf(call),
    ...positionOf(call),
    name: fullName ?? ownName,
    formerNames: [givenName ?? nameAt(source, call, true) ?? null, ...(fullName ? [ownName ?? null] : [])],
    expression: expressionAt(source, call, ownName),
    ...placementOf(source, call),
  };
}

function answersAround(source: SourceFile, call: CallNode): Omit<Position, 'file'>[] {
  const path = [...source.ancestorsOf(call), call];
  const holds = (outer: CallNode, at: number): boolean =>
    formGivenBy(outer) !== undefined && outer.callee !== path[at + 1];
  return path.slice(0, -1).flatMap((node, at) => (isCall(node) && holds(node, at) ? positionOf(node) : []));
}

/**
 * `names` are matched against the name-based traits. They include former names, since a test may refer to a member by
 * its key alone.
 */
function lineOf(source: SourceFile, found: Found, names = [found.name, ...found.formerNames.slice(1)]): SourceLine {
  const { file } = source;
  const { index, line, column, ...facts } = found;
  const call = (): CallNode => source.calls[index] as CallNode;
  return {
    position: { file, line, column },
    ...facts,
    has: (trait) =>
      names.some((name) =>
        source.remember(`${trait} ${index} ${name}`, () => TRAITS[trait](source, call(), name ?? '')),
      ),
    answer: () => source.remember(`answer ${index}`, () => classifyAnswer(source, call())),
    enclosingAnswers: () =>
      source.remember(`inside ${index}`, () => answersAround(source, call())).map((at) => ({ file, ...at })),
    syntax: {
      source,
      get call() {
        return call();
      },
    },
  };
}

export const describeCall = (source: SourceFile, call: CallNode, givenName?: string): SourceLine =>
  lineOf(source, find(source, call, givenName));

function unparsedLine(position: Position, method: string): SourceLine {
  return {
    position,
    ...{ name: undefined, formerNames: [null], expression: undefined, depth: 0, test: false },
    // Without a syntax tree, a bare `fn()` must be assumed to be a placeholder.
    has: (trait) => trait === 'placeholder' && method === 'fn',
    answer: () => undefined,
    enclosingAnswers: () => [],
  };
}

/** A call in the source, as a stack frame gives it. */
export interface LineRef {
  position: Position;
  /** The function called there. */
  method: string;
  /** For a line that makes an object of doubles: the path to one of them. */
  member?: string;
  /** The test gave the object a name, which `member` starts with. */
  isNamed?: boolean;
}

function withMember(found: Found, member: string, isNamed: boolean): Found {
  const within = (owner: string | null | undefined): string => (owner ? `${owner}.${member}` : member);
  const path = isNamed ? member.replace(/^[^.[]*/, '') : `${member.startsWith('[') ? '' : '.'}${member}`;
  const { name, formerNames, expression } = found;
  return {
    ...found,
    name: within(name),
    formerNames: formerNames.map(within),
    expression: expression && expression + path,
  };
}

/** Returns `undefined` unless the source confirms the call: a finding on the wrong line is worse than none. */
export function lineAt(
  source: SourceFile,
  { position, method, member, isNamed = false }: LineRef,
): SourceLine | undefined {
  const { line, column } = position;
  const found = source.remember(`line ${line}:${column} ${method}`, () => {
    const call = source.callAt(line, column, method);
    if (call) return find(source, call);
    return !source.program && source.lines[line - 1]?.includes(method) ? 'unparsed' : undefined;
  });
  if (found === 'unparsed')
    return { ...unparsedLine(position, method), ...(member && { name: member, formerNames: [member] }) };
  if (!found || !member) return found && lineOf(source, found);
  return lineOf(source, withMember(found, member, isNamed), isNamed ? [member] : undefined);
}

const hasFactory = ({ arguments: [, second] }: CallNode): boolean =>
  second !== undefined && second.type !== 'ObjectExpression' && second.type !== 'Identifier';

/** An export of a module that a test file automocks. */
interface AutomockRef {
  file: string;
  specifier: string;
  member: string;
}

function automockLine(source: SourceFile, { specifier, member }: AutomockRef): SourceLine | undefined {
  const found = source.remember(`automock ${specifier} ${member}`, () => {
    const call = source.calls.find((each) => !hasFactory(each) && mockedSpecifier(each) === specifier);
    return call && { ...find(source, call, nameOfExport(source, specifier, member)), depth: 0, test: false };
  });
  return found && lineOf(source, found);
}

export type LineAddress = LineRef | AutomockRef;

export function lineFor(
  address: LineAddress,
  sourceOf: (file: string) => SourceFile | undefined,
): SourceLine | undefined {
  const source = sourceOf('position' in address ? address.position.file : address.file);
  return source && ('position' in address ? lineAt(source, address) : automockLine(source, address));
}

/** The line that mocks `specifier`, unless its factory may be there to show that the module is never loaded. */
export function moduleMockLine(source: SourceFile, specifier: string): SourceLine | undefined {
  const call = source.calls.find((each) => mockedSpecifier(each) === specifier);
  return call && !mayGuardLoading(call) ? describeCall(source, call, specifier) : undefined;
}
