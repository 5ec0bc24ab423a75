// Where a line is among the file's blocks and tests.
import type * as t from '@babel/types';
import { mockedSpecifier } from '../doubles/modules.ts';
import type { SourceFile } from '../parsing/source-file.ts';
import { chainNames, isCall, isFunction, stringOf, type CallNode } from '../parsing/syntax.ts';
import { authorshipOf, isTable, titleOf, type Authorship } from './authorship.ts';

export interface Placement extends Authorship {
  /** How many `describe` callbacks are around the line, down to the first that may run more than once. */
  depth: number;
  /**
   * - `true`: the line is in the callback of one test.
   * - a title: it is in the callback of a user's function, which may or may not declare one test with that title.
   * - `false`: it is anywhere else.
   */
  test: boolean | string;
  /** If `test` is a title: the titles that contain it, from that call and from the calls outside it. */
  likeTitles?: string[];
}

const BLOCK = /^(f?describe|suite|context)$/;
const TEST = /^(test|f?it)$/;
const MODIFIER = /^(only|skip|concurrent|sequential|shuffle|skipIf|runIf|failing|fails|extend|describe)$/;
const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;

/** Whether `call` declares exactly one block or one test. */
function declares(call: CallNode): 'block' | 'test' | undefined {
  const [head = '', ...modifiers] = chainNames(call.callee);
  if (!modifiers.every((name) => MODIFIER.test(name))) return undefined;
  if (BLOCK.test(head) || modifiers.includes('describe')) return 'block';
  return TEST.test(head) && modifiers.at(-1) !== 'extend' ? 'test' : undefined;
}

function testOf(source: SourceFile, call: CallNode | undefined): Pick<Placement, 'test' | 'likeTitles'> {
  if (!call || mockedSpecifier(call) !== undefined) return { test: false };
  if (declares(call) === 'test') return { test: true };
  const title = !isTable(call) && stringOf(call.arguments[0]);
  if (!title) return { test: false };
  const alike = source.calls.filter(
    (each) => titleOf(each)?.includes(title) && !source.ancestorsOf(each).includes(call),
  );
  return { test: title, likeTitles: alike.flatMap((each) => titleOf(each) ?? []) };
}

function placeAmongBlocks(source: SourceFile, node: t.Node): Placement {
  const ancestors = source.ancestorsOf(node);
  let depth = 0;
  /** The outermost call, within the innermost block so far, that has the line among its arguments. */
  let outerCall: CallNode | undefined;
  for (const [index, ancestor] of ancestors.entries()) {
    if (LOOP.test(ancestor.type)) break;
    if (isCall(ancestor) && ancestor.callee !== ancestors[index + 1]) outerCall ??= ancestor;
    if (!isFunction(ancestor)) continue;
    if (!outerCall || declares(outerCall) !== 'block') return { depth, ...testOf(source, outerCall) };
    depth += 1;
    outerCall = undefined;
  }
  return { depth, test: false };
}

export function placementOf(source: SourceFile, node: t.Node): Placement {
  const place = placeAmongBlocks(source, node);
  const { closureIn, fixture } = authorshipOf(source, node);
  // A line in a test's body belongs to that test, even if the double comes from a fixture.
  return { ...place, ...(closureIn && { closureIn }), ...(fixture && place.test !== true && { fixture }) };
}
