// Adds calls of the probes to the text of a test file.
import type * as t from '@babel/types';
import type { SourceFile } from '../../source/parsing/source-file.ts';
import { applySplices, endOf, startOf, type Splice } from '../../source/parsing/splice.ts';
import { descendantsOf, isFunction } from '../../source/parsing/syntax.ts';
import { valueOf } from '../../source/parsing/variables.ts';
import { expectedValuesIn } from '../../source/tests/assertions.ts';
import { PROBES_KEY, type Probes } from '../protocol.ts';
import type { ChangeableAnswer } from './changeable-answers.ts';
import type { Fixture } from './fixtures.ts';
import { resultsTakenIn } from './results.ts';

interface Wrapping {
  node: t.Node;
  probe: keyof Probes;
  /** The probe's argument before the value. */
  id?: number | number[];
}

/** A value without a variable cannot be a fixture. An inline snapshot must stay a literal. */
const mayBeFixture = (node: t.Node): boolean => descendantsOf(node).some(({ type }) => type === 'Identifier');

function wrappingsOf(object: t.ObjectExpression): Wrapping[] {
  const id = startOf(object);
  const spreads = object.properties.flatMap((each) => (each.type === 'SpreadElement' ? each.argument : []));
  return [{ node: object, probe: 'object', id }, ...spreads.map((node): Wrapping => ({ node, probe: 'spread', id }))];
}

/** Every line keeps its number. */
export function instrument(
  source: SourceFile,
  fixtures: readonly Fixture[],
  answers: readonly ChangeableAnswer[],
): string {
  const objects = fixtures.flatMap((fixture) => fixture.objects);
  // Of two wrappings of one node, the earlier is the outer.
  const wrappings: Wrapping[] = [
    ...answers.map(({ value }): Wrapping => ({ node: value, probe: 'answer', id: startOf(value) })),
    ...expectedValuesIn(source)
      .filter(mayBeFixture)
      .map((node): Wrapping => ({ node, probe: 'expected' })),
    ...resultsTakenIn(source).map((node): Wrapping => {
      const callee = valueOf(source, node.callee);
      const isOwn = (object: t.Node): boolean => isFunction(callee) && source.ancestorsOf(object).includes(callee);
      return { node, probe: 'returned', id: objects.filter(isOwn).map(startOf) };
    }),
    ...objects.flatMap(wrappingsOf),
  ];
  const insertion = (at: number, insert: string): Splice => ({ start: at, end: at, insert });
  // The inner parentheses keep a sequence such as `(a, b)` one argument.
  const openings = wrappings
    .sort((one, other) => endOf(other.node) - endOf(one.node))
    .map(({ node, probe, id }) =>
      insertion(
        startOf(node),
        ` globalThis.${PROBES_KEY}.${probe}(${id === undefined ? '' : `${JSON.stringify(id)}, `}(`,
      ),
    );
  const closings = wrappings.map(({ node }) => insertion(endOf(node), '))'));
  return `${applySplices(source.text, [...closings, ...openings])}\n;globalThis.${PROBES_KEY}.loaded();\n`;
}
