import type { Delta, Inside, Part } from '../compare/delta.ts';
import { brief } from '../one-line.ts';
import type { Container } from '../shape.ts';
import type { Shapes } from '../shapes.ts';
import { counted, isIdentifier, isName } from '../words.ts';

export interface Difference {
  /** Such as `lines[1].quantity`; empty for the value as a whole. */
  path: string;
  delta: Delta;
  /** The kind of container that it is a part of. An array's named key counts as a record's. */
  within: Container['kind'] | undefined;
}

interface Trail {
  step: string;
  before: Trail | undefined;
}

const LONGEST_PATH = 24;
const LONGEST_KEY = 60;

function stepTo({ key }: Part, kind: Container['kind'], { expected, actual }: Inside, shapes: Shapes): string {
  switch (kind) {
    case 'record':
      return isIdentifier(key) ? `.${key}` : `[${brief(key, shapes, LONGEST_KEY)}]`;
    case 'map':
      return `.get(${brief(key, shapes, LONGEST_KEY)})`;
    case 'set':
      return `.has(${brief(key, shapes, LONGEST_KEY)})`;
    case 'element':
      return `.childNodes[${key as number}]`;
    case 'text':
      return `, line ${(key as number) + 1}`;
    case 'arguments':
      // A lone argument needs no number.
      return actual.items.length === 1 && expected.items.length === 1 ? '' : `argument ${(key as number) + 1}: `;
    case 'list':
      return `[${key as number}]`;
  }
}

function pathOf(trail: Trail | undefined): string {
  const steps: string[] = [];
  for (let link = trail; link; link = link.before) steps.push(link.step);
  steps.reverse();
  const hidden = steps.length - LONGEST_PATH;
  if (hidden > 1) steps.splice(LONGEST_PATH / 2, hidden, ` … ${counted(hidden, 'level')} … `);
  return steps
    .join('')
    .replace(/^(argument \d+: )?(\.(?![\w$]+\()|, )/, '$1')
    .replace(/^(argument \d+): $/, '$1');
}

/** The differences stored in a delta, in the order in which a diff shows them. */
export function* differencesIn(root: Delta, shapes: Shapes): Generator<Difference> {
  const waiting: [Delta, Trail | undefined, Difference['within']][] = [[root, undefined, undefined]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [delta, trail, within] = next;
    const { inside } = delta;
    if (!inside || inside.retyped) yield { path: pathOf(trail), delta, within };
    if (!inside) continue;
    for (const part of inside.parts.toReversed()) {
      const kind = inside.actual.kind === 'list' && isName(part.key) ? 'record' : inside.actual.kind;
      const step = stepTo(part, kind, inside, shapes);
      waiting.push([part.delta, { step, before: trail }, kind]);
    }
  }
}
