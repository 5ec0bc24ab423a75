import { expressionAt } from './doubles/expressions.ts';
import { exportsAround, mayGuardLoading, mockedSpecifier, moduleMockAround } from './doubles/modules.ts';
import { boundName, nameAt, nameOfExport } from './doubles/naming.ts';
import { placementOf, type Placement } from './tests/placement.ts';
import type { Position } from './parsing/position.ts';
import { positionOf, type SourceFile } from './parsing/source-file.ts';
import { keyName, type CallNode } from './parsing/syntax.ts';
import { traitsOf, type Trait } from './traits.ts';

/** What the source says about one call. */
export interface SourceLine extends Placement {
  position: Position;
  /** The double as the line names it. */
  name: string | undefined;
  /** What version 0.1 called it. */
  formerName: string | undefined;
  /** Code that evaluates to the double, where there is any. */
  expression: string | undefined;
  traits: Trait[];
  /** Absent when the file could not be parsed. */
  syntax?: { source: SourceFile; call: CallNode };
}

/** A double in a module's factory is named as the file imports it. */
function nameInFile(source: SourceFile, call: CallNode): string | undefined {
  const name = nameAt(source, call);
  const [mock, exported] = [moduleMockAround(source, call), exportsAround(source, call)];
  const specifier = mock && mockedSpecifier(mock);
  if (specifier === undefined) return name;
  if (!name && source.parentOf(source.outermostCast(call)) === mock?.arguments[1])
    return nameOfExport(source, specifier, '');
  if (!name || !exported || name !== boundName(source, call)) return name;
  const keys = exported.properties.map((each) => 'key' in each && keyName(each.key, each.computed));
  return nameOfExport(source, specifier, name, keys.includes('default'));
}

export function describeCall(source: SourceFile, call: CallNode, givenName?: string): SourceLine {
  const name = givenName ?? nameInFile(source, call);
  return {
    position: { file: source.file, ...positionOf(call) },
    name,
    formerName: givenName ?? nameAt(source, call, true),
    expression: expressionAt(source, call, name),
    ...placementOf(source, call),
    traits: traitsOf(source, call, name),
    syntax: { source, call },
  };
}

/** Returns `undefined` unless the source confirms the call: a finding on the wrong line is worse than none. */
export function lineAt(source: SourceFile, position: Position, method: string): SourceLine | undefined {
  const call = source.callAt(position.line, position.column, method);
  if (call) return describeCall(source, call);
  if (source.program || !source.text.split(/\r\n?|\n/)[position.line - 1]?.includes(method)) return undefined;
  // Without a syntax tree, a bare `fn()` must be assumed to be a placeholder.
  return {
    position,
    name: undefined,
    formerName: undefined,
    expression: undefined,
    depth: 0,
    test: false,
    traits: method === 'fn' ? ['placeholder'] : [],
  };
}

const hasFactory = ({ arguments: [, second] }: CallNode): boolean =>
  second !== undefined && second.type !== 'ObjectExpression' && second.type !== 'Identifier';

/** The line that automocks the module which `means` accepts, for its export `member`. */
export function automockLine(
  source: SourceFile,
  means: (specifier: string) => boolean,
  member: string,
): SourceLine | undefined {
  for (const call of source.calls) {
    const specifier = hasFactory(call) ? undefined : mockedSpecifier(call);
    if (specifier === undefined || !means(specifier)) continue;
    return { ...describeCall(source, call, nameOfExport(source, specifier, member)), depth: 0, test: false };
  }
  return undefined;
}

/** The line that mocks `specifier`, unless its factory may be there to show that the module is never loaded. */
export function moduleMockLine(source: SourceFile, specifier: string): SourceLine | undefined {
  const call = source.calls.find((each) => mockedSpecifier(each) === specifier);
  return call && !mayGuardLoading(call) ? describeCall(source, call, specifier) : undefined;
}

/** The line that makes an object of doubles, for one of them. The path of a named mock's member starts with that name. */
export function memberLine(line: SourceLine, member: string, isNamed: boolean): SourceLine {
  const within = (owner: string | undefined): string => (owner ? `${owner}.${member}` : member);
  const { name, formerName, expression, syntax, traits } = line;
  const path = isNamed ? member.replace(/^[^.[]*/, '') : `${member.startsWith('[') ? '' : '.'}${member}`;
  return {
    ...line,
    name: within(name),
    formerName: within(formerName),
    expression: expression && expression + path,
    traits: syntax ? traitsOf(syntax.source, syntax.call, isNamed ? member : within(name)) : traits,
  };
}
