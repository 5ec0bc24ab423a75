// Preserves the user's comments when a baseline is rewritten.
import { findNodeAtLocation, getNodeValue, parseTree, visit, type Node } from 'jsonc-parser';
import { entryKey } from './entry.ts';
import { entriesOf, type Stored } from './format.ts';

/** What a comment can be attached to: a file's list, or one entry. */
interface Anchor {
  key: string;
  start: number;
  /** For a list, the end of its path. */
  end: number;
}

function anchorsIn(text: string): Anchor[] {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const anchor = (key: string, { offset, length }: Node): Anchor => ({ key, start: offset, end: offset + length });
  return ((tree && findNodeAtLocation(tree, ['files'])?.children) ?? []).flatMap(({ children }) => {
    const [path, list] = children as [Node, Node];
    const entries = entriesOf({ version: 1, files: { [path.value]: getNodeValue(list) } as Stored['files'] });
    const ofEntries = entries.map((entry, index) => anchor(entryKey(entry), list.children?.[index] as Node));
    return [anchor(entries[0]?.file ?? '', path), ...ofEntries];
  });
}

/** Copies each comment of `old` into `fresh`, above its anchor. A comment whose anchor is gone is dropped. */
export function withCommentsOf(old: string, fresh: string): string {
  const anchors = anchorsIn(old);
  const heading: string[] = [];
  const comments = new Map<string, string[]>();
  visit(old, {
    onComment(offset, length) {
      const text = old.slice(offset, offset + length).replace(/\r\n?/g, '\n');
      const previous = anchors.findLast(({ start }) => start < offset);
      const beside = previous && !/[\r\n]/.test(old.slice(previous.end, offset)) ? previous : undefined;
      const about = beside ?? anchors.find(({ start }) => start > offset);
      const isHeading = !about || (!previous && old.slice(offset + length, about.start).includes('{'));
      if (isHeading) heading.push(text);
      else comments.set(about.key, [...(comments.get(about.key) ?? []), text]);
    },
  });
  let result = '';
  let copied = 0;
  for (const { key, start } of comments.size > 0 ? anchorsIn(fresh) : []) {
    const indent = fresh.slice(fresh.lastIndexOf('\n', start), start);
    result += fresh.slice(copied, start) + (comments.get(key) ?? []).map((text) => text + indent).join('');
    comments.delete(key);
    copied = start;
  }
  return [...heading, result + fresh.slice(copied)].join('\n');
}
