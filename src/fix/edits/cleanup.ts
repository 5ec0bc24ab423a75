// The code to delete for a set of removals, including the statements, blocks, variables and imports left unused.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import {
  calleeName,
  descendantsOf,
  isCall,
  isFunction,
  isMember,
  receiverOf,
  unwrap,
} from '../../source/parsing/syntax.ts';
import {
  isMention,
  mentionsIn,
  mentionsOf,
  variableOf,
  type Mention,
  type Variable,
} from '../../source/parsing/variables.ts';
import { chainOf, holderOf, isIdle, isListed, isSpyOn, statementOf } from './chain.ts';
import { standsAlone } from './comments.ts';
import { isCut, type Cut } from './cut.ts';
import { assignmentAt, UnusedDeclarations } from './declarations.ts';
import { isPure } from './purity.ts';
import type { Refusal } from './refusals.ts';
import type { Removal } from './removal.ts';
import { endOf, startOf } from '../../source/parsing/splice.ts';

export interface Cleanup {
  cuts: Cut[];
  /** Why the removals cannot be made cleanly. */
  refusal?: Refusal;
}

const HOOK = /^(before|after)(Each|All)$/;
/** Compiled JSX calls these without naming them. */
const JSX_FACTORY = /^(React|h|jsx)$/;

/**
 * Whether the rest of a chain has no effect after the removals. `spyIsIdle` means its `spyOn` is known to have none.
 */
function isEmptied(chain: t.Node, removals: readonly Removal[], spyIsIdle = false): boolean {
  const rest = unwrap(chain);
  const link = removals.find((each) => each.kind === 'link' && each.call === rest);
  if (link?.kind === 'link') return isEmptied(receiverOf(link.call) as t.Node, removals, link.withSpy);
  return isIdle(rest) || (spyIsIdle && isSpyOn(rest) && rest.arguments.every(isPure));
}

function cutsFor(source: SourceFile, removal: Removal, all: readonly Removal[]): Cut | Cut[] {
  if (removal.kind === 'fields') {
    const listOf = (node: t.Node): t.Node[] => (source.parentOf(node) as t.ObjectExpression).properties;
    return removal.fields.map((node) => ({ kind: 'item', node, list: listOf(node) }));
  }
  const { kind, call } = removal;
  if (kind === 'statement') return { kind, node: removal.statement };
  const isAllGone = kind === 'link' && isEmptied(chainOf(source, call).at(-1) as t.Node, all);
  const statement = isAllGone ? statementOf(source, call) : undefined;
  return statement ? { kind: 'statement', node: statement } : { kind, node: call };
}

/** The variables assigned a `spyOn` that has no effect: `spy` in `spy.mockReturnValue(1)` or in `spy = spyOn(…)…`. */
function idleSpies(source: SourceFile, removals: readonly Removal[]): Variable[] {
  return removals.flatMap((removal) => {
    if (removal.kind !== 'link' || !removal.withSpy) return [];
    const [first] = chainOf(source, removal.call);
    const holder = holderOf(source, first);
    const assigned =
      holder?.type === 'VariableDeclarator' ? holder.id : holder?.type === 'AssignmentExpression' && holder.left;
    const name = isSpyOn(first) ? assigned : receiverOf(first);
    return (name && isMention(source, name) && variableOf(source, name)) || [];
  });
}

/** The statement to remove once `block` is empty, or the block itself if it may stay empty. */
function ownerOfEmptied(source: SourceFile, block: t.BlockStatement): t.Node | undefined {
  const parent = source.parentOf(block) as t.Node;
  const call = isFunction(parent) ? source.parentOf(parent) : undefined;
  const isHook = isCall(call) && HOOK.test(calleeName(call) ?? '') && !isMember(call.callee);
  if (isCall(call) && !isHook) return block;
  const isBranch = parent.type === 'IfStatement' && !parent.alternate && isPure(parent.test);
  const owner = isHook ? source.parentOf(call) : isBranch ? parent : block;
  const comments = source.comments.filter((each) => startOf(block) < startOf(each) && endOf(each) < endOf(block));
  const keepsComment = comments.some((comment) => standsAlone(source, comment));
  return owner && isListed(source, owner) && !keepsComment ? owner : undefined;
}

class Cleaner {
  private readonly unused = new Map<t.Node, Variable>();
  private readonly mentions = new Map<t.Node, Mention[]>();
  private readonly nodes: t.Node[];
  private readonly spies: Variable[];

  constructor(
    private readonly source: SourceFile,
    private readonly removals: readonly Removal[],
  ) {
    this.nodes = descendantsOf(source.program as t.Node);
    this.spies = idleSpies(source, removals);
  }

  /** Each cut may leave more code unused, so this repeats until nothing changes. */
  run(): Cleanup {
    const direct = this.removals.flatMap((removal) => cutsFor(this.source, removal, this.removals));
    for (;;) {
      const cleanup = this.withBlocks(this.withDeclarations(direct));
      if (!this.findUnused(cleanup.cuts)) return cleanup;
    }
  }

  private withDeclarations(cuts: readonly Cut[]): Cleanup {
    const declarations = new UnusedDeclarations(this.source, new Set(this.unused.keys()), (value, { id }) =>
      isEmptied(
        value,
        this.removals,
        this.spies.some((spy) => spy.id === id),
      ),
    );
    const found = [...this.unused.values()].map((variable) => declarations.cutsFor(variable));
    return {
      cuts: [...cuts, ...found.filter((each) => each !== 'blocked').flat()],
      ...(found.includes('blocked') && { refusal: 'variable' }),
    };
  }

  private withBlocks(cleanup: Cleanup): Cleanup {
    const { cuts } = cleanup;
    const gone = new Set(cuts.flatMap((cut) => (cut.kind === 'statement' ? cut.node : [])));
    // From the end, so that a block comes before the blocks around it.
    for (const block of this.nodes.toReversed()) {
      if (block.type !== 'BlockStatement' || block.body.length === 0) continue;
      if (!block.body.every((statement) => gone.has(statement)) || isCut(block, cuts)) continue;
      const owner = ownerOfEmptied(this.source, block);
      if (!owner) cleanup.refusal = 'body';
      else if (isListed(this.source, owner)) cuts.push({ kind: 'statement', node: owner });
      gone.add(owner ?? block);
    }
    return cleanup;
  }

  /** Records the variables that the cuts leave unread. Returns whether it found new ones. */
  private findUnused(cuts: readonly Cut[]): boolean {
    const { source, unused } = this;
    const known = unused.size;
    const hasJsx = this.nodes.some(({ type }) => type.startsWith('JSX'));
    const removed = cuts.flatMap((cut) => ('node' in cut ? mentionsIn(source, cut.node) : []));
    const touched = removed.filter((each) => isCut(each, cuts)).flatMap((each) => variableOf(source, each) ?? []);
    for (const variable of [...touched, ...this.spies]) {
      const { id } = variable;
      if (unused.has(id) || isCut(id, cuts) || (hasJsx && JSX_FACTORY.test(id.name))) continue;
      if (!this.mentions.has(id)) this.mentions.set(id, mentionsOf(source, variable));
      if (this.mentions.get(id)?.every((each) => isCut(each, cuts) || assignmentAt(source, each)))
        unused.set(id, variable);
    }
    return unused.size > known;
  }
}

export const cleanupFor = (source: SourceFile, removals: readonly Removal[]): Cleanup =>
  new Cleaner(source, removals).run();
