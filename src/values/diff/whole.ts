import type { Delta } from '../compare/delta.ts';
import { labelOf } from '../one-line.ts';
import { Printer, separatorOf, type LineFrame } from '../printer.ts';
import { ABSENT } from '../shape.ts';
import type { Shapes } from '../shapes.ts';
import { run, type Recursion } from '../trampoline.ts';

export const [EXPECTED, RECEIVED, BOTH] = ['- ', '+ ', '  '];

interface Output {
  printer: Printer;
  shapes: Shapes;
  /** The open containers of each side. A value that is open on one side is no cycle on the other. */
  open: Record<'expected' | 'actual', Set<unknown>>;
}

function* printDelta(delta: Delta, frame: Omit<LineFrame, 'mark'>, output: Output): Recursion<void> {
  const { printer, shapes, open } = output;
  const { expected, actual, inside } = delta;
  if (printer.room <= 0) printer.cut = true;
  if (printer.cut) return;
  if (!inside) {
    printer.ancestors = open.expected;
    if (expected !== ABSENT) yield printer.value(expected, { ...frame, mark: EXPECTED });
    printer.ancestors = open.actual;
    if (actual !== ABSENT) yield printer.value(actual, { ...frame, mark: RECEIVED });
    return;
  }

  const shape = inside.actual;
  const heading = (frame.label + shape.open).trimEnd();
  if (inside.retyped) printer.line(EXPECTED, frame.depth, frame.label + inside.expected.open);
  if (heading) printer.line(inside.retyped ? RECEIVED : BOTH, frame.depth, heading);
  const depth = heading ? frame.depth + 1 : frame.depth;
  open.expected.add(expected);
  open.actual.add(actual);
  let next = 0;
  for (const { index, replaces, key, delta: inner } of inside.parts) {
    if (printer.cut) return;
    yield printer.items(shape, next, index, BOTH, depth);
    const label = labelOf(shape.kind, key, shapes);
    yield printDelta(inner, { depth, label, suffix: separatorOf(shape) }, output);
    next = replaces ? index + 1 : index;
  }
  yield printer.items(shape, next, shape.items.length, BOTH, depth);
  open.expected.delete(expected);
  open.actual.delete(actual);
  if (shape.close) printer.line(BOTH, frame.depth, shape.close + frame.suffix);
}

/** Every line of both values, or `undefined` if that takes more than `limit` lines. */
export function wholeDiff(delta: Delta, shapes: Shapes, limit: number): string[] | undefined {
  if (delta.count > limit) return undefined;
  const printer = new Printer(shapes, limit);
  const open = { expected: new Set(), actual: printer.ancestors };
  run(printDelta(delta, { depth: 0, label: '', suffix: '' }, { printer, shapes, open }));
  return printer.cut ? undefined : printer.lines;
}
