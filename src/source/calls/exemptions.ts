// Whether the source excuses a violation.
import type * as t from '@babel/types';
import type { Position } from '../parsing/position.ts';
import { positionOf, type SourceFile } from '../parsing/source-file.ts';
import type { SourceLine } from '../source-line.ts';
import {
  calleeNode,
  chainNames,
  descendantsOf,
  isCall,
  isWrapper,
  receiverOf,
  type CallNode,
} from '../parsing/syntax.ts';
import type { Trait } from '../traits.ts';

/** How the code calls a double. */
export type CallerTrait = 'uses-result' | 'through-this';

/** A trait of the reported line, or a way in which every call was made, alone or with such a trait. */
export type Exemption = Trait | { readonly everyCaller: CallerTrait; readonly and?: Trait };

const AWAITS_ALL = /^Promise\.(all|allSettled)$/;
const QUERY_NAME = /(^|\.)(get|is|has)([A-Z]\w*)?$/;

/** The call that a stack frame is in. V8 and source maps put that anywhere from the callee's start to its parenthesis. */
export function callAtFrame(source: SourceFile, { line, column }: Position): CallNode | undefined {
  const isBefore = (at: { line: number; column: number } | undefined, slack: number): boolean =>
    at !== undefined && (at.line < line || (at.line === line && at.column < column + slack));
  const covers = (call: CallNode): boolean =>
    isBefore(call.loc?.start, 0) && !isBefore(call.arguments[0]?.loc?.start ?? call.loc?.end, 0);
  const around = source.calls.filter(covers);
  const isNamed = (call: CallNode): boolean =>
    positionOf(call).line === line && isBefore(calleeNode(call).loc?.start, 0);
  // The calls are listed from the outside in.
  return around.find(isNamed) ?? around.at(-1);
}

/** What becomes of a value. One that is `returned` may be used or not, which only the function's callers tell. */
export function fateOf(source: SourceFile, node: t.Node): 'used' | 'returned' | 'discarded' {
  const parent = source.parentOf(node);
  if (!parent) return 'discarded';
  if (isWrapper(parent)) return fateOf(source, parent);
  switch (parent.type) {
    case 'ExpressionStatement':
      return 'discarded';
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return 'returned';
    case 'UnaryExpression':
      return parent.operator === 'void' ? 'discarded' : 'used';
    case 'AwaitExpression':
    case 'YieldExpression':
      return fateOf(source, parent);
    case 'LogicalExpression':
      return parent.left === node ? 'used' : fateOf(source, parent);
    case 'ConditionalExpression':
      return parent.test === node ? 'used' : fateOf(source, parent);
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node ? fateOf(source, parent) : 'discarded';
    case 'ArrayExpression': {
      const call = source.parentOf(parent);
      return isCall(call) && AWAITS_ALL.test(chainNames(call).join('.')) ? fateOf(source, call) : 'used';
    }
    default:
      return 'used';
  }
}

/** A setter or a tag runs where no call is written. */
const callsImplicitly = (program: t.Node, { line }: Position): boolean =>
  descendantsOf(program).some(
    ({ type, loc }) => /^(Assignment|Update|TaggedTemplate)Expression$/.test(type) && loc?.start.line === line,
  );

function hasTrait(source: SourceFile | undefined, position: Position, trait: CallerTrait): boolean {
  if (!source?.program) return false;
  const call = callAtFrame(source, position);
  // The source map is wrong, as Vitest's is for plain JavaScript under Istanbul, so the caller may have the trait.
  if (!isCall(call)) return !callsImplicitly(source.program, position);
  return trait === 'uses-result' ? fateOf(source, call) === 'used' : receiverOf(call)?.type === 'ThisExpression';
}

/** `callers` has the place of each call, or `null` for one made by a library. It is asked for only if it matters. */
export function isExempt(
  { traits, name = '', fixture }: SourceLine,
  exemptions: readonly Exemption[],
  callers: () => readonly (Position | null)[],
  sourceOf: (file: string) => SourceFile | undefined,
): boolean {
  // A worker's fixture is torn down after the file's result has been sent, and may use or verify the double then.
  if (fixture === 'worker') return true;
  return exemptions.some((exemption) => {
    if (typeof exemption === 'string') return traits.includes(exemption);
    const places = !exemption.and || traits.includes(exemption.and) ? callers() : [];
    const { everyCaller } = exemption;
    // Parsing a library would take too long, so there the name decides.
    const inLibrary = everyCaller === 'uses-result' && QUERY_NAME.test(name);
    return places.length > 0 && places.every((at) => (at ? hasTrait(sourceOf(at.file), at, everyCaller) : inLibrary));
  });
}
