// Writes one assertion to replace several that each check ("pick") a field of one value. It passes whenever they all
// do.
import { counted, isIdentifier } from '../../values/words.ts';
import { isGetter, stepsAsCode, type FieldRun, type Pick, type Step } from './field-runs.ts';

const WIDTH = 80;
const MOST_LINES = 16;
const FEWEST_FIELDS = 3;
/** DOM properties. A `NodeList` has a length and indexes, but would not match an array literal. */
const DOM_FIELD = /^(textContent|innerText|(inn|out)erHTML|tagName|nodeName|className|children|childNodes)$/;

const keyAsCode = (key: Step): string =>
  isIdentifier(key) || typeof key === 'number' ? `${key}` : JSON.stringify(key);

function enclose(parts: readonly string[], isList: boolean, indent: string): string {
  const oneLine = isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  if (oneLine.length <= WIDTH) return oneLine;
  return [oneLine.at(0), ...parts.map((part) => `${indent}  ${part},`), indent + oneLine.at(-1)].join('\n');
}

/** An array matches only one of the same length, so a list of unknown length is written by its indexes. */
function isWholeList(picks: readonly Pick[], keys: readonly Step[]): boolean {
  const length = picks.find(({ path }) => path[0] === 'length')?.expected;
  const indexes = keys.filter((key) => key !== 'length');
  const isOfCharacters = picks.every(({ path, expected = '' }) => path[0] === 'length' || /^(['"]).\1$/.test(expected));
  return (
    length === String(indexes.length) &&
    indexes.every((key) => typeof key === 'number' && key < indexes.length) &&
    !isOfCharacters &&
    !picks.some(({ path }) => path.some((step) => DOM_FIELD.test(String(step))))
  );
}

function literalOf(picks: readonly Pick[], indent = ''): string {
  const whole = picks.find(({ path }) => path.length === 0);
  if (whole) return whole.expected as string;
  const keys = [...new Set(picks.map(({ path }) => path[0] as Step))];
  const valueAt = (key: Step): string =>
    literalOf(
      picks.flatMap(({ path, expected }) => (path[0] === key ? { path: path.slice(1), expected } : [])),
      `${indent}  `,
    );
  if (isWholeList(picks, keys))
    return enclose(
      keys.slice(1).map((_, index) => valueAt(index)),
      true,
      indent,
    );
  return enclose(
    keys.map((key) => `${keyAsCode(key)}: ${valueAt(key)}`),
    false,
    indent,
  );
}

/** No literal matches a getter's result, so the picks are gathered in an object first. */
function gathered(value: string, picks: readonly Pick[]): string {
  const nameOf = ({ path }: Pick): string =>
    keyAsCode(
      path.map((step) => String(step).replace(/^get(.)|\(\)$/g, (_, letter = '') => letter.toLowerCase())).join('.'),
    );
  const object = (valueOf: (pick: Pick) => string): string =>
    enclose(
      picks.map((pick) => `${nameOf(pick)}: ${valueOf(pick)}`),
      false,
      '',
    );
  return `expect(${object(({ path }) => value + stepsAsCode(path))}).toEqual(${object(({ expected }) => `${expected}`)});`;
}

const startsWith = (path: readonly Step[], start: readonly Step[]): boolean =>
  start.every((step, at) => path[at] === step);

/** A check of `length` is merged only if an item is checked too. Otherwise the value might be a string. */
function fits(pick: Pick, all: readonly Pick[]): boolean {
  const owner = pick.path.slice(0, -1);
  if (pick.path.at(-1) !== 'length') return true;
  return all.some(({ path }) => startsWith(path, owner) && typeof path[owner.length] === 'number');
}

const isRepeated = (pick: Pick, all: readonly Pick[]): boolean =>
  all.some((other) => other !== pick && String(other.path) === String(pick.path));

/** An item is picked, and the one before it is not. */
const followsGap = ({ path }: Pick, all: readonly Pick[]): boolean =>
  path.some(
    (step, at) =>
      typeof step === 'number' &&
      step > 0 &&
      !all.some((other) => startsWith(other.path, [...path.slice(0, at), step - 1])),
  );

/** Returns `undefined` if too few of the picks can be merged, or if they make no natural literal. */
export function rewriteOf({ value, picks }: FieldRun): string | undefined {
  if (picks.some((pick) => isRepeated(pick, picks) || followsGap(pick, picks))) return undefined;
  const valued = picks.filter(({ expected }) => expected !== undefined);
  const leaves = valued.filter((one) => !valued.some((other) => other !== one && startsWith(other.path, one.path)));
  for (let count = Math.min(leaves.length, 4 * MOST_LINES); count >= FEWEST_FIELDS; count -= 1) {
    const first = leaves.slice(0, count);
    const merged = first.filter((pick) => fits(pick, first));
    if (merged.length < FEWEST_FIELDS) return undefined;
    const code = merged.some(({ path }) => path.some(isGetter))
      ? gathered(value, merged)
      : `expect(${value}).toMatchObject(${literalOf(merged)});`;
    const others = picks.length - merged.length;
    if (code.split('\n').length <= MOST_LINES)
      return others > 0 ? `${code}\n// and ${counted(others, 'more assertion')}, as before` : code;
  }
  return undefined;
}
