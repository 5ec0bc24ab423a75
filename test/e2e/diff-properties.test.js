// A diff follows the equality of the matcher that failed. This runs in process, against each runner's own `expect`.
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BUDGET, Comparison } from '../../src/values/compare/comparison.ts';
import { diffValues } from '../../src/values/diff.ts';
import { ABSENT } from '../../src/values/shape.ts';

const REGISTRY = Symbol.for('$$jest-matchers-object');
const MATCHERS = { toEqual: 'loose', toStrictEqual: 'strict', toMatchObject: 'partial' };
// For a longer search: SEED=2 RUNS=10000 npx vitest run test/e2e/diff-properties.test.js
const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 150);

/** Every `expect` keeps its matchers under the same global key, so each gets its own while it is in use. */
function jestOf(runner) {
  const registry = { matchers: {}, customEqualityTesters: [], state: { assertionCalls: 0, suppressedErrors: [] } };
  const load = createRequire(path.join(import.meta.dirname, '..', 'runners', runner, 'package.json'));
  return (work) => {
    const vitests = Object.getOwnPropertyDescriptor(globalThis, REGISTRY);
    Object.defineProperty(globalThis, REGISTRY, { value: registry, configurable: true });
    try {
      work(load('expect').expect);
    } finally {
      Object.defineProperty(globalThis, REGISTRY, vitests);
    }
  };
}

class Point {}
const FOREIGN_OBJECT = vm.runInNewContext('Object.prototype');
const PROTOTYPES = { plain: Object.prototype, point: Point.prototype, foreign: FOREIGN_OBJECT, bare: null };

/** Values are generated as recipes, so that a second one can be a small change of the first. */
const { recipe } = fc.letrec((again) => {
  const items = fc.array(again('recipe'), { maxLength: 4 });
  const fields = fc.dictionary(fc.constantFrom('a', 'b', 'c'), again('recipe'), { maxKeys: 3, noNullPrototype: true });
  const of = (kind, parts) => fc.record({ kind: fc.constant(kind), ...parts }, { noNullPrototype: true });
  const isMatcher = fc.constantFrom(false, false, true);
  return {
    recipe: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      of('primitive', { value: fc.constantFrom(0, -0, 1, NaN, 'a', '1', null, undefined) }),
      of('object', { type: fc.constantFrom('plain', 'plain', ...Object.keys(PROTOTYPES)), fields, isMatcher }),
      of('array', { items, isMatcher }),
      fc.oneof(
        // One key only: strict equality also compares the order of an array's keys.
        of('keyed', { items, fields: fc.record({ a: again('recipe') }, { noNullPrototype: true }) }),
        of('sparse', { items }),
        of('set', { items }),
        of('map', { fields }),
        of('error', { value: fc.constantFrom('x', 'y'), type: fc.constantFrom(Error, TypeError), fields }),
        of('date', { value: fc.nat(1) }),
        of('buffer', { value: fc.nat(1) }),
        of('bytes', { value: fc.nat(1) }),
      ),
    ),
  };
});

/** `recipe` with some parts replaced, dropped or added, as `next` decides. */
function vary(recipe, next, spare) {
  const choice = next() % 12;
  if (choice === 0) return spare[next() % spare.length];
  const varied = { ...recipe };
  if (recipe.items) varied.items = recipe.items.map((item) => vary(item, next, spare));
  if (recipe.fields)
    varied.fields = Object.fromEntries(
      Object.entries(recipe.fields).map(([key, item]) => [key, vary(item, next, spare)]),
    );
  if (choice === 1 && recipe.items) varied.items = [...varied.items.slice(1), spare[0]];
  if (choice === 2 && recipe.items) varied.items.splice(next() % 4, 1);
  if (choice < 3 && recipe.fields) delete varied.fields['abc'[next() % 3]];
  if (choice === 3 && recipe.fields) varied.fields.d = spare[next() % spare.length];
  if (choice === 4 && recipe.kind === 'object') varied.type = Object.keys(PROTOTYPES)[next() % 4];
  if (choice === 4 && recipe.kind === 'error') Object.assign(varied, { type: RangeError });
  if (choice > 8 && recipe.kind !== 'primitive' && 'value' in recipe) varied.value += 1;
  return varied;
}

/** With `runner`, some containers become its asymmetric matchers. `made` gets the recipe of each object. */
function build(recipe, runner, made = new Map()) {
  const { kind, value, type, isMatcher } = recipe;
  // The runners' sets need no member for each expected one, so a matcher in a set has no exact mend.
  const part = (each) => build(each, kind === 'set' ? undefined : runner, made);
  const items = recipe.items?.map(part);
  const entries = Object.entries(recipe.fields ?? {}).map(([key, each]) => [key, part(each)]);
  const withFields = (target) => Object.assign(target, Object.fromEntries(entries));
  const built = {
    primitive: () => value,
    object: () =>
      runner && isMatcher ? runner.objectContaining(withFields({})) : withFields(Object.create(PROTOTYPES[type])),
    array: () => (runner && isMatcher ? runner.arrayContaining(items) : items),
    keyed: () => withFields(items),
    sparse: () => new Array(1).concat(items),
    set: () => new Set(items),
    map: () => new Map(entries),
    error: () => withFields(new type(value)),
    date: () => new Date(value),
    buffer: () => Uint8Array.of(value).buffer,
    bytes: () => Uint8Array.of(value, 7),
  }[kind]();
  if (kind !== 'primitive') made.set(built, recipe);
  return built;
}

/** The actual value with each difference in `delta` mended, and nothing else. `example` gives a value that matches. */
function mend({ expected, actual, inside }, example) {
  if (!inside) return example(expected);
  const { kind, keys, items, firstNamed = items.length } = inside.actual;
  const isNamed = (key) => kind !== 'set' && (kind !== 'list' || typeof key === 'string');
  const entries = Array.from(items, (item, index) => [
    {
      key: keys?.[index],
      item,
      isHole: !(index in items),
      named: kind === 'list' ? index >= firstNamed : kind !== 'set',
    },
  ]).concat([[]]);
  for (const { index, replaces, key, delta } of inside.parts.toReversed()) {
    if (replaces) entries[index].pop();
    const isHole =
      Array.isArray(expected) && delta.expected === undefined && key < expected.length && !(key in expected);
    const item = kind === 'set' && !replaces ? example(key) : mend(delta, example);
    if (delta.expected !== ABSENT) entries[index].unshift({ key, item, isHole, named: isNamed(key) });
  }
  const all = entries.flat();
  const elements = all.filter(({ named }) => !named);
  const values = elements.map(({ item }) => item);
  const model = inside.retyped ? expected : actual;
  if (kind === 'set') return new Set(values);
  if (kind === 'map') return new Map(all.map(({ key, item }) => [key, item]));
  if (model instanceof ArrayBuffer) return Uint8Array.from(values).buffer;
  if (model instanceof Uint8Array) return Uint8Array.from(values);
  elements.forEach(({ isHole }, index) => isHole && delete values[index]);
  const mended = kind === 'list' ? values : model instanceof Error ? new Error() : {};
  for (const { key, item } of all.filter(({ named }) => named)) {
    const enumerable = !(model instanceof Error && key === 'message');
    Object.defineProperty(mended, key, { value: item, enumerable });
  }
  return Object.setPrototypeOf(mended, Object.getPrototypeOf(model));
}

function check(runner, matcher) {
  const equals = (actual, expected) => {
    try {
      runner({ value: actual })[matcher]({ value: expected });
      return true;
    } catch {
      return false;
    }
  };
  const options = { equality: MATCHERS[matcher], equals };
  const choices = fc.array(fc.nat(1000), { minLength: 30, maxLength: 30 });
  let failures = 0;
  const property = fc.property(
    recipe,
    fc.array(recipe, { minLength: 1, maxLength: 2 }),
    choices,
    (first, spare, numbers) => {
      let turn = 0;
      const made = new Map();
      const expected = build(first, runner, made);
      const actual = build(vary(first, () => numbers[turn++ % numbers.length], spare));
      const example = (value) => (made.has(value) ? build(made.get(value)) : value);
      // The runners have corners where a value does not match its own description.
      fc.pre(equals(example(expected), expected));
      const diff = diffValues(expected, actual, options);
      if (equals(actual, expected)) {
        if (diff !== undefined) throw new Error(`The matcher passed, and the diff shows:\n${diff}`);
        return;
      }
      failures += 1;
      if (diff === undefined) throw new Error('The matcher failed, and the diff shows nothing.');
      if (diff.includes('not shown')) throw new Error(`The diff does not say what differs:\n${diff}`);
      const delta = new Comparison(options, BUDGET, Infinity).between(expected, actual);
      if (!equals(mend(delta, example), expected)) throw new Error(`Mending this is not enough:\n${diff}`);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: RUNS, includeErrorInReport: true });
  return failures;
}

describe.for([
  ['jest29', jestOf('jest29')],
  ['jest30', jestOf('jest30')],
  ['vitest', (work) => work(expect)],
])('%s', ([, using]) => {
  test.for(Object.keys(MATCHERS))(
    'a failed %s shows a difference, and mending all that it shows makes it pass',
    (matcher) => {
      let failures;
      using((runner) => (failures = check(runner, matcher)));
      expect(failures).toBeGreaterThan(RUNS / 10);
    },
  );
});
