import type * as t from '@babel/types';
import type { Position, Trait } from '../findings/finding.ts';
import { nameAt, nameOfExport } from './naming.ts';
import { placementOf, type Placement } from './placement.ts';
import { positionOf, type SourceFile } from './source-file.ts';
import { calleeName, isCall, isFunction, receiverOf, stringOf, unwrap, type CallNode } from './syntax.ts';

/** What the source says about one call. */
export interface SourceLine extends Placement {
  position: Position;
  /** The double as the line names it. */
  name: string | undefined;
  traits: Trait[];
  /** Absent when the file could not be parsed. */
  syntax?: { source: SourceFile; call: CallNode };
}

const TRIPWIRE =
  /\b(should|must)(n\\?'t| not| never) (be |have been |get )?(call|run|reach|invok|happen|use)|\bunexpected(ly)? call/i;

function isPlaceholder(source: SourceFile, call: CallNode): boolean {
  const isBare = calleeName(call) === 'fn' ? call.arguments.length === 0 : calleeName(call) === 'mock';
  if (!isBare) return false;
  const node = source.outermostCast(call);
  const parent = source.parentOf(node);
  if (isCall(parent)) return parent.callee !== node;
  return parent?.type === 'JSXExpressionContainer' && source.parentOf(parent)?.type === 'JSXAttribute';
}

function statementsGiven(call: CallNode): t.Statement[] | undefined {
  const given = call.arguments[0] && unwrap(call.arguments[0]);
  const isImplementation = /^(fn|thenAnswer)$|Implementation/.test(calleeName(call) ?? '');
  return isImplementation && isFunction(given) && given.body.type === 'BlockStatement' ? given.body.body : undefined;
}

function traitsOf(source: SourceFile, call: CallNode): Trait[] {
  if (isPlaceholder(source, call)) return ['placeholder'];
  const statements = statementsGiven(call);
  if (statements?.length === 0) return ['empty-function'];
  const [first] = statements ?? [];
  return first?.type === 'ThrowStatement' && TRIPWIRE.test(source.textOf(first)) ? ['tripwire'] : [];
}

function describe(source: SourceFile, call: CallNode): SourceLine {
  return {
    position: { file: source.file, ...positionOf(call) },
    name: nameAt(source, call),
    ...placementOf(source, call),
    traits: traitsOf(source, call),
    syntax: { source, call },
  };
}

/** Gives nothing unless the source confirms that such a call is there: a finding on a wrong line is worse than none. */
export function lineAt(source: SourceFile, position: Position, method: string): SourceLine | undefined {
  const call = source.callAt(position.line, position.column, method);
  if (call) return describe(source, call);
  if (source.program || !source.text.split(/\r\n?|\n/)[position.line - 1]?.includes(method)) return undefined;
  // Unparsed, a bare `fn()` may be a placeholder for all we know.
  return { position, name: undefined, depth: 0, test: false, traits: method === 'fn' ? ['placeholder'] : [] };
}

/** The specifier of a call that automocks a module: `mock('x')` or `mock(import('x'), { spy: true })`. */
function automocked(call: CallNode): string | undefined {
  if (!/^(mock|doMock)$/.test(calleeName(call) ?? '') || !receiverOf(call)) return undefined;
  const [first, second] = call.arguments;
  if (second && second.type !== 'ObjectExpression' && second.type !== 'Identifier') return undefined;
  return stringOf(isCall(first) ? first.arguments[0] : first);
}

/** The line that automocks the module which `means` accepts, for its export `member`. */
export function automockLine(
  source: SourceFile,
  means: (specifier: string) => boolean,
  member: string,
): SourceLine | undefined {
  for (const call of source.calls) {
    const specifier = automocked(call);
    if (specifier === undefined || !means(specifier)) continue;
    return { ...describe(source, call), name: nameOfExport(source, specifier, member), depth: 0, test: false };
  }
  return undefined;
}
