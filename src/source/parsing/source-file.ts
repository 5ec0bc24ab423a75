import type { ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import type { Facts } from '../../config/fact-cache.ts';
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

interface Tree {
  program: t.Program | undefined;
  comments: readonly t.Comment[];
  calls: CallNode[];
  parents: Map<t.Node, t.Node>;
  callsByLine: Map<number, CallNode[]>;
}

function buildTree(file: string, text: string): Tree {
  const { program, comments } = parse(file, text) ?? {};
  const tree: Tree = { program, comments: comments ?? [], calls: [], parents: new Map(), callsByLine: new Map() };
  const waiting: t.Node[] = program ? [program] : [];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (isCall(node)) {
      const { line } = positionOf(node);
      tree.calls.push(node);
      if (!tree.callsByLine.get(line)?.push(node)) tree.callsByLine.set(line, [node]);
    }
    for (const child of childrenOf(node).reverse()) {
      tree.parents.set(child, node);
      waiting.push(child);
    }
  }
  return tree;
}

/** A file's text. It is parsed only when its syntax is first needed. */
export class SourceFile {
  #tree: Tree | undefined;
  #lines: string[] | undefined;

  constructor(
    readonly file: string,
    readonly text: string,
    readonly facts: Facts = new Map(),
  ) {}

  private get tree(): Tree {
    return (this.#tree ??= buildTree(this.file, this.text));
  }

  /** Absent when the file is in a syntax that we cannot read. */
  get program(): t.Program | undefined {
    return this.tree.program;
  }

  get comments(): readonly t.Comment[] {
    return this.tree.comments;
  }

  get calls(): readonly CallNode[] {
    return this.tree.calls;
  }

  get lines(): readonly string[] {
    return (this.#lines ??= this.text.split(/\r\n?|\n/));
  }

  /** The answer to `question`, worked out once. It must be plain data that depends on this file alone. */
  remember<T>(question: string, workOut: () => T): T {
    if (!this.facts.has(question)) this.facts.set(question, workOut() ?? null);
    return (this.facts.get(question) ?? undefined) as T;
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.tree.parents.get(node);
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
    const calls = (this.tree.callsByLine.get(line) ?? []).toSorted((one, other) => distance(one) - distance(other));
    return calls.find((call) => calleeName(call) === method) ?? calls.find((call) => distance(call) === 0);
  }
}

/** A call's position is that of its callee's name, so that each call in a chain has its own. */
export function positionOf(call: CallNode): { line: number; column: number } {
  const { line, column } = calleeNode(call).loc?.start ?? { line: 0, column: 0 };
  return { line, column: column + 1 };
}
