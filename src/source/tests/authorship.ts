// Finds the test or fixture that a line is written in. The line may run later, during another test or outside any.
import type * as t from '@babel/types';
import type { SourceFile } from '../parsing/source-file.ts';
import {
  calleeName,
  chainNames,
  childrenOf,
  descendantsOf,
  isCall,
  isFunction,
  keyName,
  stringOf,
  unwrap,
  type CallNode,
} from '../parsing/syntax.ts';

/** A test as its source spells it. */
export interface WrittenTest {
  /** A regular expression for its title, as text. A template literal or `test.each` makes parts of a title unknown. */
  title: string;
  /** The titles of the blocks around it that are plain text. */
  blocks: string[];
}

export interface Authorship {
  /** The test in whose callback the line's function is written. A later test may call that function. */
  closureIn?: WrittenTest;
  /**
   * The scope of the Vitest fixture that the line is in. `worker` also covers a line on a double that such a fixture
   * uses.
   */
  fixture?: 'file' | 'worker';
}

const TEST = /^(test|f?it)$/;
const BLOCK = /^(f?describe|suite|context)$/;
/** What a table fills in: `%s`, `$name` and `$0`. */
const PLACEHOLDER = /%[a-z#$%]|\$[\w#.]+/;

const escape = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
const isBlock = (call: CallNode): boolean => chainNames(call).some((name) => BLOCK.test(name));
export const isTable = (call: CallNode): boolean => chainNames(call).some((name) => name === 'each' || name === 'for');

/** The calls that have a title and a callback, as a test or a block has. */
export const titleOf = (call: CallNode): string | undefined =>
  call.arguments.some((each) => isFunction(each)) ? stringOf(call.arguments[0]) : undefined;

function titlePattern(call: CallNode): string | undefined {
  const [title] = call.arguments;
  const texts =
    title?.type === 'TemplateLiteral' ? title.quasis.map(({ value }) => value.cooked ?? '') : [stringOf(title)];
  if (texts[0] === undefined) return undefined;
  const fixed = texts.flatMap((text = '') => (isTable(call) ? text.split(PLACEHOLDER) : text));
  return `^${fixed.map(escape).join('[^]*')}$`;
}

/** `ancestors` are listed from the outside in. A function of the user's, such as one from `test.extend`, may be the test. */
function closureIn(ancestors: readonly t.Node[]): WrittenTest | undefined {
  const takesCallback = (node: t.Node, index: number): node is CallNode =>
    isCall(node) && isFunction(ancestors[index + 1]);
  const calls = ancestors.filter(takesCallback);
  const others = calls.filter((call) => !isBlock(call) && !/^(do)?mock$/i.test(calleeName(call) ?? ''));
  const test = others.find((call) => TEST.test(chainNames(call)[0] ?? '')) ?? others.find(titlePattern);
  const title = test && titlePattern(test);
  if (!title || ancestors.slice(ancestors.indexOf(test)).filter(isFunction).length < 2) return undefined;
  const around = calls.slice(0, calls.indexOf(test)).filter((call) => isBlock(call) && !isTable(call));
  return { title, blocks: around.flatMap((call) => titleOf(call) ?? []) };
}

/** A fixture's options are next to its function: in a `[function, options]` pair, or in the arguments of `extend`. */
function scopeOfFixture(source: SourceFile, node: t.Node): Authorship['fixture'] {
  const parent = isFunction(node) ? source.parentOf(node) : undefined;
  const isDeclaration = parent?.type === 'ArrayExpression' || (isCall(parent) && calleeName(parent) === 'extend');
  const options = isDeclaration
    ? childrenOf(parent)
        .map(unwrap)
        .find((each) => each.type === 'ObjectExpression')
    : undefined;
  for (const property of options?.properties ?? []) {
    if (property.type !== 'ObjectProperty' || keyName(property.key, property.computed) !== 'scope') continue;
    const scope = stringOf(unwrap(property.value));
    if (scope === 'file' || scope === 'worker') return scope;
  }
  return undefined;
}

const namesInWorkerFixtures = new WeakMap<SourceFile, ReadonlySet<string>>();

function mentionedByWorkerFixtures(source: SourceFile): ReadonlySet<string> {
  let names = namesInWorkerFixtures.get(source);
  if (!names) {
    const nodes = source.calls
      .filter((call) => calleeName(call) === 'extend')
      .flatMap(({ arguments: given }) => given.flatMap(descendantsOf));
    const within = nodes.filter((node) => scopeOfFixture(source, node) === 'worker').flatMap(descendantsOf);
    names = new Set(within.flatMap((node) => (node.type === 'Identifier' && node.name !== 'vi' ? node.name : [])));
    namesInWorkerFixtures.set(source, names);
  }
  return names;
}

/** The variable that leads to a double: `pool` in `pool.end.mockReturnValue(1)`, in `spyOn(pool, 'end')` and in `pool = {…}`. */
function variablesAt(node: t.Node): t.Node[] {
  if (node.type === 'VariableDeclarator') return [node.id];
  if (node.type === 'AssignmentExpression') return [node.left];
  if (!isCall(node)) return [];
  return /^(spyOn|mocked)$/.test(calleeName(node) ?? '')
    ? node.arguments.slice(0, 1)
    : [node.callee, ...childrenOf(node.callee).flatMap(variablesAt)];
}

export function authorshipOf(source: SourceFile, node: t.Node): Authorship {
  const ancestors = source.ancestorsOf(node);
  const names = mentionedByWorkerFixtures(source);
  const statement = [...ancestors.slice(ancestors.findLastIndex(isFunction) + 1), node];
  const isMentioned =
    names.size > 0 && statement.flatMap(variablesAt).some((each) => names.has(chainNames(each)[0] ?? ''));
  const fixture =
    ancestors.map((each) => scopeOfFixture(source, each)).find(Boolean) ?? (isMentioned ? 'worker' : undefined);
  const test = closureIn(ancestors);
  return { ...(test && { closureIn: test }), ...(fixture && { fixture }) };
}
