import type { ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { calleeName, calleeNode, childrenOf, isCall, isWrapper, type CallNode } from './syntax.ts';

/** The extension is only a hint: `.js` files may contain JSX or Flow. */
function dialectsFor(file: string): ParserPlugin[][] {
  if (/\.[cm]?ts$/.test(file)) return [['typescript'], ['typescript', 'jsx']];
  return file.endsWith('.tsx') ? [['typescript', 'jsx']] : [['jsx'], ['jsx', 'flow'], ['typescript', 'jsx']];
}

function parse(file: string, text: string): t.File | undefined {
  // Loaded lazily: the parser is large, and most runs never need it.
  const parser = require('@babel/parser') as typeof import('@babel/parser');
  for (const dialect of dialectsFor(file)) {
    for (const decorators of ['decorators-legacy', 'decorators'] as const) {
      try {
        const plugins: ParserPlugin[] = [
          ...dialect,
          decorators,
          'decoratorAutoAccessors',
          'explicitResourceManagement',
        ];
        return parser.parse(text, { sourceType: 'unambiguous', errorRecovery: true, attachComment: false, plugins });
      } catch {
        // The next dialect may fit.
      }
    }
  }
  return undefined;
}

/** A parsed file, with its calls and each node's parent. */
export class SourceFile {
  /** Absent when the file is in a syntax that we cannot read. */
  readonly program: t.Program | undefined;
  readonly comments: readonly t.Comment[];
  readonly calls: CallNode[] = [];
  private readonly parents = new Map<t.Node, t.Node>();
  private readonly callsByLine = new Map<number, CallNode[]>();

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    const parsed = parse(file, text);
    this.program = parsed?.program;
    this.comments = parsed?.comments ?? [];
    const waiting: t.Node[] = this.program ? [this.program] : [];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (isCall(node)) this.addCall(node);
      for (const child of childrenOf(node).reverse()) {
        this.parents.set(child, node);
        waiting.push(child);
      }
    }
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.parents.get(node);
  }

  /** `node` with the casts around it. */
  outermostCast(node: t.Node): t.Node {
    const parent = this.parentOf(node);
    return isWrapper(parent) ? this.outermostCast(parent) : node;
  }

  /** From the program down to the parent of `node`. */
  ancestorsOf(node: t.Node): t.Node[] {
    const ancestors: t.Node[] = [];
    for (let parent = this.parentOf(node); parent; parent = this.parentOf(parent)) ancestors.push(parent);
    return ancestors.reverse();
  }

  textOf(node: t.Node): string {
    return this.text.slice(node.start ?? 0, node.end ?? 0);
  }

  /**
   * The call of `method` at a position. Source maps are often a few columns off, so the nearest on the line is
   * accepted. A call under another name, such as an alias, must match the position exactly.
   */
  callAt(line: number, column: number, method: string): CallNode | undefined {
    const distance = (call: CallNode): number => Math.abs(positionOf(call).column - column);
    const calls = (this.callsByLine.get(line) ?? []).toSorted((one, other) => distance(one) - distance(other));
    return calls.find((call) => calleeName(call) === method) ?? calls.find((call) => distance(call) === 0);
  }

  private addCall(call: CallNode): void {
    const { line } = positionOf(call);
    this.calls.push(call);
    if (!this.callsByLine.get(line)?.push(call)) this.callsByLine.set(line, [call]);
  }
}

/** A call's position is that of its callee's name, so that each call in a chain has its own. */
export function positionOf(call: CallNode): { line: number; column: number } {
  const { line, column } = calleeNode(call).loc?.start ?? { line: 0, column: 0 };
  return { line, column: column + 1 };
}
