// Collects the edits to one config file. JSON is edited as the JavaScript that it also is.
import type * as t from '@babel/types';
import { SourceFile } from '../../source/parsing/source-file.ts';
import { applySplices, endOf, startOf, type Splice } from '../../source/parsing/splice.ts';
import { calleeName, descendantsOf, isCall, stringOf } from '../../source/parsing/syntax.ts';
import { CannotEditError, exportOf, isAssigned, objectsOf, valueAt, valuesOf } from './config-syntax.ts';
import { append, prepend, type Item } from './layout.ts';

export const SETUP = 'strict-doubles/setup';
export const REPORTER = 'strict-doubles/reporter';

/** Our lines, by their keys. Only Vitest's browser mode needs the last. */
export const LINES = { setupFiles: SETUP, reporters: REPORTER, globalSetup: 'strict-doubles/browser' } as const;
export type Key = keyof typeof LINES;

/** An object in the source, or one still to be added to it under the key `missing`. */
export interface ConfigSection {
  object: t.ObjectExpression;
  missing?: string;
}

const JSON_PREFIX = 'export default ';
const OTHER_SETUP_KEYS = ['setupFilesAfterEnv', 'testEnvironment'];

/** Vitest takes a single name or path in place of a list. */
const isSingle = (node: t.Node): boolean =>
  /^(String|Template)Literal$/.test(node.type) ||
  (isCall(node) && /^(resolve|join|fileURLToPath)$/.test(calleeName(node) ?? ''));

export class ConfigEditor {
  readonly source: SourceFile;
  /** The config listed no reporter, so ours replaces the runner's default. */
  replacesReporter = false;
  private readonly isJson: boolean;
  private readonly splices = new Map<t.Node, Splice[]>();
  private readonly additions = new Map<t.ObjectExpression, ConfigSection & { keys: Set<Key> }>();

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.isJson = file.endsWith('.json');
    this.source = new SourceFile(file, this.isJson ? JSON_PREFIX + text : text);
  }

  get addsSection(): boolean {
    return [...this.additions.values()].some(({ missing }) => missing);
  }

  /** The objects under `key` in the value of `node` or, without a key, the objects that `node` evaluates to. */
  sections(key: string | undefined, node: t.Node = exportOf(this.source)): ConfigSection[] {
    return objectsOf(this.source, node, 'the config').flatMap((object): ConfigSection[] => {
      const value = key && this.certainValue(object, key);
      return value
        ? objectsOf(this.source, value, `"${key}"`).map((inner) => ({ object: inner }))
        : [{ object, missing: key }];
    });
  }

  /** Returns `undefined` if the value is absent or cannot be determined. */
  read({ object, missing }: ConfigSection, key: string): t.Node | undefined {
    const value = missing ? undefined : valueAt(this.source, object, key);
    return value === 'unclear' ? undefined : value;
  }

  add(section: ConfigSection, key: Key): void {
    if (key === 'setupFiles' && OTHER_SETUP_KEYS.some((other) => this.mentionsUs(this.read(section, other)))) return;
    const value = section.missing ? undefined : this.certainValue(section.object, key);
    if (value) return valuesOf(this.source, value).forEach((list) => this.addToList(list, key));
    const keys = this.additions.get(section.object)?.keys ?? new Set();
    this.additions.set(section.object, { ...section, keys: keys.add(key) });
    this.replacesReporter ||= key === 'reporters';
  }

  /** The file's text with all edits. */
  result(): string {
    const { text } = this.source;
    const added = [...this.additions.values()].flatMap(({ object, missing, keys }) => {
      const name = (key: string): string => (this.quotesKeys(object) ? this.quoted(key) : key);
      const items: Item[] = [...keys].map((key) => `${name(key)}: [${this.quoted(LINES[key])}]`);
      return append(text, object, missing ? [{ key: name(missing), items }] : items, this.isJson);
    });
    const edited = applySplices(text, [...[...this.splices.values()].flat(), ...added]);
    if (!new SourceFile(this.file, edited).program)
      throw new CannotEditError('its layout is one that init does not know');
    return edited.slice(this.isJson ? JSON_PREFIX.length : 0);
  }

  private addToList(list: t.Node, key: Key): void {
    if (this.mentionsUs(list)) return;
    const { text } = this.source;
    const item = this.quoted(LINES[key]);
    // Our setup goes first, since doubles created by an earlier setup file are not seen.
    const first = key === 'setupFiles';
    if (list.type === 'ArrayExpression') {
      this.splices.set(list, first ? [prepend(text, list, item)] : append(text, list, [item], this.isJson));
      return;
    }
    // A variable with a single path may be used as a path elsewhere.
    if (!isSingle(list) || this.source.parentOf(list)?.type === 'VariableDeclarator')
      throw new CannotEditError(`"${key}" is not written out as a list`);
    const own = this.source.textOf(list);
    const insert = `[${first ? `${item}, ${own}` : `${own}, ${item}`}]`;
    this.splices.set(list, [{ start: startOf(list), end: endOf(list), insert }]);
  }

  private certainValue(object: t.ObjectExpression, key: string): t.Node | undefined {
    const value = valueAt(this.source, object, key);
    if (value === 'unclear' || isAssigned(this.source, key))
      throw new CannotEditError(`"${key}" may be set by other code`);
    return value;
  }

  private mentionsUs(node: t.Node | undefined): boolean {
    const within = node ? valuesOf(this.source, node).flatMap(descendantsOf) : [];
    const values = within.flatMap((each) => (each.type === 'Identifier' ? valuesOf(this.source, each) : each));
    return values.some((each) =>
      /(^|\/)strict-doubles\/(dist\/)?(setup|environment|reporter|browser)\b/.test(stringOf(each) ?? ''),
    );
  }

  private quoted(text: string): string {
    const first = descendantsOf(this.source.program as t.Node).find(({ type }) => type === 'StringLiteral');
    const quote = this.isJson || (first && this.source.textOf(first).startsWith('"')) ? '"' : "'";
    return quote + text + quote;
  }

  private quotesKeys({ properties }: t.ObjectExpression): boolean {
    const isQuoted = (property: t.Node): boolean => 'key' in property && property.key?.type === 'StringLiteral';
    return this.isJson || (properties.length > 0 && properties.every(isQuoted));
  }
}

/** What `init` does with one file. */
export interface ConfigChange {
  file: string;
  /** Absent when the file already has its lines, or cannot be edited. */
  content?: Buffer;
  isNew: boolean;
  replacesReporter: boolean;
  /** Why it cannot be edited. */
  unclear?: string;
  /** The lines that it must have. */
  lines: string[];
  /** Where in the file they go, unless at the top level of the config. */
  place?: string;
}
