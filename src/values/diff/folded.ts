import type { Delta } from '../compare/delta.ts';
import { Printer } from '../printer.ts';
import { ABSENT } from '../shape.ts';
import type { Shapes } from '../shapes.ts';
import { differencesIn } from './differences.ts';
import { excerptsOf } from './string-excerpts.ts';
import { EXPECTED, RECEIVED } from './whole.ts';

const LONG_STRING = 200;
const MAX_EXCERPTS = 200;
const MIN_LINES = 8;

export interface FoldedDiff {
  lines: string[];
  /** How many differences it shows. */
  shown: number;
  /** The characters of long strings that it does not show. */
  charactersLeftOut: number;
}

/** The differences alone, each after its path, until `limit` lines are used up. */
export function foldedDiff(root: Delta, shapes: Shapes, limit: number): FoldedDiff {
  const diff: FoldedDiff = { lines: [], shown: 0, charactersLeftOut: 0 };
  // One large difference must not crowd out the others.
  const share = Math.max(Math.floor(limit / root.count / 2), MIN_LINES);
  let room = limit;
  for (const { path, delta } of differencesIn(root, shapes)) {
    if (room < 2 && diff.shown > 0) break;
    const { expected, actual, inside } = delta;
    const label = path && `${path}: `;
    const [minus, plus] = [new Printer(shapes, share), new Printer(shapes, share)];
    if (inside) {
      minus.line(EXPECTED, 0, `${label}${inside.expected.open} …`);
      plus.line(RECEIVED, 0, `${label}${inside.actual.open} …`);
    } else if (
      typeof expected === 'string' &&
      typeof actual === 'string' &&
      expected.length + actual.length > LONG_STRING
    ) {
      let [unshown, excerpts] = [actual.length, 0];
      for (const excerpt of excerptsOf(expected, actual)) {
        const place = `${path && `${path}, `}from index ${excerpt.offset}: `;
        minus.line(EXPECTED, 0, place + excerpt.expected);
        minus.line(RECEIVED, 0, place + excerpt.actual);
        unshown -= excerpt.length;
        if (minus.room <= 0 || (excerpts += 1) === MAX_EXCERPTS) break;
      }
      diff.charactersLeftOut += Math.max(unshown, 0);
    } else {
      if (expected !== ABSENT) minus.print(expected, { mark: EXPECTED, depth: 0, label, suffix: '' });
      if (actual !== ABSENT) plus.print(actual, { mark: RECEIVED, depth: 0, label, suffix: '' });
    }
    for (const line of [...minus.lines, ...plus.lines]) diff.lines.push(line);
    diff.shown += 1;
    room -= share * 2 - minus.room - plus.room;
  }
  return diff;
}
