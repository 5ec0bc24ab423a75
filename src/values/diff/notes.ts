// Names the differences that are hard to see.
import type { Delta } from '../compare/delta.ts';
import { equalCharacters } from '../compare/skip-equal.ts';
import { isMatcher } from '../matchers.ts';
import { oneLine } from '../one-line.ts';
import { ABSENT, isObject, type Container } from '../shape.ts';
import type { Shapes } from '../shapes.ts';
import { counted } from '../words.ts';

const EASY_TO_SCAN = 40;
const LONGEST_EXAMINED = 1_000_000;

const STRING_NOTES: [note: string, normalize: (text: string) => string][] = [
  ['only line endings differ', (text) => text.replace(/\r\n?/g, '\n')],
  ['only white space differs', (text) => text.replace(/[\s\u200b-\u200d\u2060]+/g, '')],
  ['only the Unicode normal form differs', (text) => text.normalize()],
  ['only upper and lower case differ', (text) => text.toLowerCase()],
];

function stringNote(expected: string, actual: string): string | undefined {
  const length = Math.max(expected.length, actual.length);
  const [note] =
    (length <= LONGEST_EXAMINED && STRING_NOTES.find(([, normal]) => normal(expected) === normal(actual))) || [];
  if (note || length <= EASY_TO_SCAN) return note;
  const common = equalCharacters(expected, 0, actual, 0);
  return common > 0 ? `differs after ${counted(common, 'character')}` : undefined;
}

const PARTS: Partial<Record<Container['kind'], string>> = {
  record: 'key',
  map: 'key',
  set: 'member',
  arguments: 'argument',
  text: 'line',
};

function absenceNote({ expected, actual }: Delta, within: Container['kind'] | undefined): string {
  const part = PARTS[within ?? 'list'] ?? 'item';
  if (expected === undefined) return `expected undefined, but the ${part} is missing`;
  if (actual === undefined) return `expected no such ${part}, but it is there and undefined`;
  return actual === ABSENT ? `missing ${part}` : `unexpected ${part}`;
}

function typeNote(expected: Container, actual: Container): string {
  if (actual.kind === 'element') return 'the tag or its attributes differ';
  if (expected.type === actual.type) {
    return `two classes named ${actual.type || (actual.kind === 'list' ? 'Array' : 'Object')}, from two realms or two copies of a module`;
  }
  const describe = ({ type, kind }: Container): string => {
    if (type === '') return kind === 'list' ? 'a plain array' : 'a plain object';
    if (type === '[null prototype]') return 'an object with no prototype';
    return type.startsWith('<') ? type : `an instance of class ${type}`;
  };
  return `expected ${describe(expected)}, received ${describe(actual)}`;
}

/** For a value that is no instance of `type`, although it has a class of that name. */
export function realmNote(value: unknown, type: unknown): string | undefined {
  if (typeof type !== 'function' || !isObject(value)) return undefined;
  for (let link: object | null = value; link; link = Object.getPrototypeOf(link) as object | null) {
    const own: unknown = Object.getOwnPropertyDescriptor(link, 'constructor')?.value;
    if (typeof own !== 'function' || own === type || own.name !== type.name) continue;
    return type.name in globalThis
      ? `its ${type.name} class is that of another realm, such as Node's own outside the test's sandbox`
      : `its ${type.name} is another class of that name, from another realm or another copy of a module`;
  }
  return undefined;
}

const isScalar = (value: unknown): boolean => ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

export function noteOn(delta: Delta, within: Container['kind'] | undefined, shapes: Shapes): string | undefined {
  const { expected, actual, reason, inside } = delta;
  if (reason) return reason;
  if (inside) return typeNote(inside.expected, inside.actual);
  if (expected === ABSENT || actual === ABSENT) return absenceNote(delta, within);
  if (expected === 0 && actual === 0) return '0 and -0 are not equal';
  if (typeof expected === 'string' && typeof actual === 'string') return stringNote(expected, actual);
  if (isScalar(expected) && isScalar(actual) && String(expected) === String(actual)) {
    return `expected a ${typeof expected}, received a ${typeof actual}`;
  }
  const hasIdentity = isObject(actual) || typeof actual === 'function' || typeof actual === 'symbol';
  if (isMatcher(expected)) return String(expected) === 'Any' ? realmNote(actual, expected.sample) : undefined;
  if (!hasIdentity) return undefined;
  const text = oneLine(actual, shapes, 200);
  return text.length <= 200 && text === oneLine(expected, shapes, 200)
    ? 'they look alike, but are not identical'
    : undefined;
}
