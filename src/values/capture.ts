// Values as an assertion saw them. They are judged and printed after the test's clean-up, which may have changed them.
import { types } from 'node:util';
import { hostShape, isDomNode } from './host-shapes.ts';
import { className, isObject, type Shape } from './shape.ts';
import { layersOf, type Snapshot } from './snapshot-layers.ts';
import { restoreSnapshot } from './snapshot.ts';
import { takeSnapshot } from './take-snapshot.ts';

/** The most values, and again the most host objects, that one capture stores. */
const BUDGET = 20_000;

/** DOM nodes, headers and the like cannot be copied, since their content is not in their keys. So their shapes are kept. */
type HostShapes = ReadonlyMap<object, Shape>;

export interface Captured<Values> {
  readonly values: Values;
  readonly snapshot: Snapshot | undefined;
  readonly hosts: HostShapes;
}

function readHost(object: object): Shape | undefined {
  try {
    const prototype = Object.getPrototypeOf(object) as object | null;
    if (!prototype || !Object.getPrototypeOf(prototype)) return undefined;
    // Reading a proxy may have an effect, but jsdom's and happy-dom's forms are proxies too.
    return types.isProxy(object) && !isDomNode(prototype) ? undefined : hostShape(object, className(object));
  } catch {
    return undefined;
  }
}

const itemsOf = (shape: Shape): unknown[] => (shape.kind === 'atom' ? [] : Array.from(shape.items));

export function capture<Values extends object>(values: Values): Captured<Values> {
  const snapshot = takeSnapshot([values], BUDGET);
  const reached = new Set([...layersOf(snapshot).values()].flatMap(({ content }) => content.filter(isObject)));
  const hosts = new Map<object, Shape>();
  for (const object of reached) {
    const shape = hosts.size < BUDGET && readHost(object);
    if (!shape) continue;
    hosts.set(object, shape);
    for (const item of itemsOf(shape)) if (isObject(item)) reached.add(item);
  }
  return { values, snapshot, hosts };
}

function hasChanged([object, shape]: [object, Shape]): boolean {
  const partsOf = (each: Shape | undefined): unknown[] =>
    each?.kind === 'atom' || !each ? [each?.text] : [each.open, ...(each.keys ?? []), ...itemsOf(each)];
  const [before, now] = [partsOf(shape), partsOf(readHost(object))];
  return before.length !== now.length || before.some((part, index) => !Object.is(part, now[index]));
}

let inUse: HostShapes | undefined;

/** The earlier shape of a host object, while `asCaptured` runs. */
export const capturedShapeOf = (object: object): Shape | undefined => inUse?.get(object);

/**
 * Gives `work` the values as they were, and has host objects printed and compared so too. `hostsChanged` says that the
 * runner's equality, which reads the objects themselves, would not see what the assertion saw.
 */
export function asCaptured<Values, Result>(
  { values, snapshot, hosts }: Captured<Values>,
  work: (values: Values, hostsChanged: boolean) => Result,
): Result {
  const [restored = values] = restoreSnapshot([values], snapshot, (object) => hosts.has(object)) ?? [];
  const outer = inUse;
  inUse = hosts;
  try {
    return work(restored as Values, [...hosts].some(hasChanged));
  } finally {
    inUse = outer;
  }
}
