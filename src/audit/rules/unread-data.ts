import type * as t from '@babel/types';
import { ANONYMOUS, type Words } from '../../findings/finding.ts';
import { putIntoWords, type Description, type PhraseOf } from '../../findings/wording.ts';
import type { RuleInfo } from '../../rules/rule.ts';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { assertedIn, isMentioned } from '../../source/tests/mentions.ts';
import { counted } from '../../values/words.ts';
import type { Field, Fixture } from '../instrumenting/fixtures.ts';
import { literalWithout } from '../instrumenting/minimal-literal.ts';
import type { FieldsByObject } from '../protocol.ts';

const messages = {
  variations:
    '{{rows}} rows of this table are needless variations: they differ only in {{fields}}, which nothing reads.',
  keepOneRow: 'Keep one of the rows that are alike, or vary something that the code reads.',
  unread: 'Nothing reads {{fields}}, so a reader cannot tell which fields decide the outcome.',
  keepShown: 'Keep only what is shown. To do that everywhere: npx strict-doubles fix --minimal',
} as const;

export const unreadData: RuleInfo = {
  name: 'unread-data',
  summary: 'Fields of an object literal are read in no test that uses it.',
  category: 'value',
  preset: 'audit',
  severity: 'warn',
  messages,
};

const MOST_NAMES = 8;
const MOST_LINES = 20;

export interface FileData {
  source: SourceFile;
  fixtures: readonly Fixture[];
  reads: FieldsByObject;
}

/** The tests that use a fixture. */
export interface Users {
  /** The test or the block that it is written in. */
  scope: t.Node;
  titles: readonly string[];
  /** Every one of them expects the code to fail or to hold back. */
  areNegative: boolean;
}

export interface UnreadData {
  /** None is nested in another. */
  fields: Field[];
  /** For a table: how many of its rows differ from another in nothing that is read. */
  variations: number;
}

const isRead = ({ object, key }: Field, reads: FieldsByObject): boolean => reads[object]?.includes(key) ?? true;

const outermost = (fields: readonly Field[]): Field[] => {
  const isWithin = ({ parent }: Field): boolean =>
    parent !== undefined && (fields.includes(parent) || isWithin(parent));
  return fields.filter((field) => !isWithin(field));
};

function countVariations(source: SourceFile, { root, isTable }: Fixture, unread: Field[], labels: Field[]): number {
  if (!isTable || root.type !== 'ArrayExpression') return 0;
  const rowsWithout = (fields: readonly Field[]): string[] => {
    const omitted = new Set(fields.map(({ node }) => node));
    return root.elements.flatMap((row) => (row ? literalWithout(source, row, omitted) : []));
  };
  const [written, minimal] = [rowsWithout(labels), rowsWithout([...unread, ...labels])];
  return minimal.filter((row, index) => minimal.some((other, at) => other === row && written[at] !== written[index]))
    .length;
}

export function findUnreadData(
  fixture: Fixture,
  { scope, titles, areNegative }: Users,
  { source, fixtures, reads }: FileData,
): UnreadData | undefined {
  // The items of a list keep one shape: those that the code passes over are there to be passed over.
  const readPaths = new Set(fixture.fields.filter((field) => isRead(field, reads)).map(({ path }) => path));
  // An object of which nothing is read is only passed along or counted, and its fields say what it is.
  const readObjects = new Set(fixture.fields.filter(({ path }) => readPaths.has(path)).map(({ object }) => object));
  // Such a test stops the code early. The rest of its input is valid, so that it stops for one reason.
  const readElsewhere = new Set(areNegative ? Object.values(reads).flat() : []);
  const isUnread = ({ path, key, object, parent }: Field): boolean =>
    !readPaths.has(path) && !readElsewhere.has(key) && (readObjects.has(object) || (fixture.isTable && !parent));
  const unread = outermost(fixture.fields.filter(isUnread));
  if (unread.length === 0) return undefined;
  const asserted = assertedIn(
    source,
    scope,
    fixtures.map(({ root }) => root),
  );
  // The runner formats the title of a row from these.
  const inTitles = new Set(source.textOf(scope).match(/(?<=\$)\w+/g));
  const labels = unread.filter(({ key }) => fixture.isTable && inTitles.has(key));
  const mentioned = unread.filter(({ node }) => isMentioned(source, node, titles, asserted));
  const keptPaths = new Set([...labels, ...mentioned].map(({ path }) => path));
  const fields = unread.filter(({ path }) => !keptPaths.has(path));
  return fields.length > 0 ? { fields, variations: countVariations(source, fixture, fields, labels) } : undefined;
}

/** The field as a message names it. */
export const nameOfField = ({ path }: Field): string => path.replace(/^(\[\d*\])*\./, '');

function listNames(fields: readonly Field[]): string {
  const names = [...new Set(fields.map(nameOfField))];
  const listed = names.length > MOST_NAMES + 1 ? names.slice(0, MOST_NAMES) : names;
  const more = listed === names ? [] : [`${names.length - listed.length} more fields`];
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format([...listed, ...more]);
}

export function describeUnreadData(source: SourceFile, { root }: Fixture, found: UnreadData): Words {
  const { fields, variations } = found;
  const lines = literalWithout(source, root, new Set(fields.map(({ node }) => node))).split('\n');
  const more = lines.length - MOST_LINES;
  const detail = (more > 1 ? [...lines.slice(0, MOST_LINES), `… and ${counted(more, 'more line')}`] : lines).join('\n');
  const names = listNames(fields);
  const description: Description<PhraseOf<typeof messages>> =
    variations > 0
      ? { message: { id: 'variations', rows: variations, fields: names }, remedy: { id: 'keepOneRow' } }
      : { message: { id: 'unread', fields: names }, remedy: { id: 'keepShown' } };
  return putIntoWords(messages, { ...description, detail: [detail] }, ANONYMOUS);
}
