import { isDeepStrictEqual } from 'node:util';
import vm from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { closest } from '../../../src/values/closest.ts';
import { diffArguments, diffValues } from '../../../src/values/diff.ts';
import { MISMATCH_REASON } from '../../../src/values/matcher-marks.ts';

const diffOf = (...lines) => ['- Expected', '+ Received', '', ...lines].join('\n');
const pathsOf = (expected, actual, options) =>
  diffValues(expected, actual, options)?.split('Differs at:\n')[1].replaceAll('  ', '').split('\n');
const folded = (limit, leftOut) => [
  '',
  `The whole diff is over ${limit} lines, so this shows only where the values differ.`,
  ...(leftOut ? [`Left out: ${leftOut}.`] : []),
  'To lift the limit, set the reporter option maxDiffLines to 0.',
  '',
];
const makeClass = () => class Money {};
const row = (id) => ({ id, name: `berth-${id}`, open: true });
const upTo = (length) => Array.from({ length }, (_, index) => index);

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  equals(other) {
    return this.#value === other.#value;
  }
}

describe('the paths', () => {
  const [strict, partial] = [{ equality: 'strict' }, { equality: 'partial' }];
  const overdue = { asymmetricMatch: () => false, [MISMATCH_REASON]: (days) => `had ${days} days left` };
  const throwing = {
    asymmetricMatch() {
      throw new Error('no total');
    },
  };

  test.for([
    ['an undefined key, loosely', { a: undefined }, { b: undefined }, {}, undefined],
    ['a class, loosely', new (makeClass())(), {}, {}, undefined],
    ['further keys, partially', { a: { b: 1 } }, { a: { b: 1, c: 2 }, d: 3 }, partial, undefined],
    ['an inherited key, partially', { size: 0 }, new Map(), partial, undefined],
    ['members in another order', new Set([{ a: 1 }, { a: 2 }]), new Set([{ a: 2 }, { a: 1 }]), {}, undefined],
    ['an undefined key', {}, { a: undefined }, strict, ['a (expected no such key, but it is there and undefined)']],
    ['a missing key, partially', { a: undefined }, {}, partial, ['a (expected undefined, but the key is missing)']],
    [
      'two classes of one name',
      [new (makeClass())()],
      [new (makeClass())()],
      strict,
      ['[0] (two classes named Money, from two realms or two copies of a module)'],
    ],
    ['a hole', [[undefined]], [Array(1)], strict, ['[0][0] (expected undefined, but the array has a hole)']],
    ['a number as text', [1], ['1'], {}, ['[0] (expected a number, received a string)']],
    ['line endings', { a: 'b\nc' }, { a: 'b\r\nc' }, {}, ['a, line 1 (only line endings differ)']],
    ['a normal form', ['\u00e9'], ['e\u0301'], {}, ['[0] (only the Unicode normal form differs)']],
    ['two functions', [() => {}], [() => {}], {}, ['[0] (they look alike, but are not identical)']],
    ['URLs', { 'a b': new URL('http://a/') }, { 'a b': new URL('http://b/') }, {}, ['["a b"]']],
    ['an inserted item', [1, 2, 3], [0, 1, 2, 3], {}, ['[0] (unexpected item)']],
    ['an item inserted before a matcher', [expect.any(String), 3], [1, 'a', 3], {}, ['[0] (unexpected item)']],
    ['a matcher with a reason', [overdue], [3], {}, ['[0] (had 3 days left)']],
    ['a matcher that throws', [throwing], [3], {}, ['[0] (the matcher threw: no total)']],
    ['what the runner finds equal', [1, 2], ['1', 3], { equals: (a, b) => a == b }, ['[1]']],
    ['a named key of an array', [['a']], [Object.assign(['a'], { next: 7 })], {}, ['[0].next (unexpected key)']],
    ['a list that moved by one', [1, 2, 3], [2, 3, 4], {}, ['[0] (missing item)', '[2] (unexpected item)']],
    ['a change among like items', [1, 0, 0, 0], [0, 0, 0, 0], {}, ['[0]']],
    [
      'rows with matchers that moved by one',
      [1, 2, 3].map((id) => ({ id, at: expect.any(Number) })),
      [2, 3, 4].map((id) => ({ at: 5, id })),
      {},
      ['[0] (missing item)', '[2] (unexpected item)'],
    ],
    [
      'a row that left beside one that changed',
      [row(1), row(2), row(3)],
      [{ ...row(2), open: false }, row(3)],
      {},
      ['[0] (missing item)', '[0].open'],
    ],
    [
      'a long list that moved by one',
      upTo(1000),
      upTo(1001).slice(1),
      {},
      ['[0] (missing item)', '[999] (unexpected item)'],
    ],
    [
      'rows that moved and changed',
      [row(1), { ...row(2), tags: ['a', 'b'] }],
      [{ ...row(2), tags: ['a', 'c'] }, { id: 3 }],
      {},
      ['[0] (missing item)', '[0].tags[1]', '[1] (unexpected item)'],
    ],
    [
      'the closest item for arrayContaining',
      expect.arrayContaining([row(1), { ...row(3), open: false }]),
      [row(1), row(2), row(3)],
      {},
      ['[2].open'],
    ],
    ['an item that is like none', expect.arrayContaining([{ sku: 'a' }]), [row(1)], {}, ['[1] (missing item)']],
    [
      'an error of another realm',
      [expect.any(Error)],
      [vm.runInNewContext('new TypeError()')],
      {},
      ["[0] (its Error class is that of another realm, such as Node's own outside the test's sandbox)"],
    ],
    ['two responses', [new Response('a')], [new Response('a', { status: 404 })], {}, ['[0].status']],
    [
      'instances that only the runner tells apart',
      { price: new Secret(1), count: 1 },
      { price: new Secret(2), count: 2 },
      { equals: (a, b) => a instanceof Secret && a.equals(b) },
      [expect.stringMatching(/^price \(the matcher tells them apart by something that is not shown/), 'count'],
    ],
  ])('of %s', ([, expected, actual, options, paths]) => {
    expect(pathsOf(expected, actual, options)).toEqual(paths);
  });
});

test('a text is compared line by line, with no line folded away', () => {
  expect(diffValues('a\nb\nc\nd', 'a\nc\nd ')).toBe(
    diffOf(
      ...['  "a\\n"', '- "b\\n"', '  "c\\n"', '- "d"', '+ "d "', ''],
      ...['Differs at:', '  line 2 (missing line)', '  line 3 (only white space differs)'],
    ),
  );
});

test('a cycle is shown once', () => {
  const ring = (id) => {
    const node = { id };
    return Object.assign(node, { next: node });
  };
  expect(diffValues(ring(1), ring(2))).toBe(
    diffOf('  {', '-   id: 1,', '+   id: 2,', '    next: [Circular],', '  }', '', 'Differs at:', '  id'),
  );
});

test('a value that stands on both sides is no cycle', () => {
  const user = { id: 1 };
  expect(diffValues(user, { data: user })).toContain('+   data: { id: 1 },');
});

test('a request prints by its public fields, and keeps its body', () => {
  const request = new Request('http://shop.test/', { method: 'PUT', body: 'a' });
  expect(diffValues(null, request).split('\n').slice(4)).toEqual([
    '+ Request {',
    '+   method: "PUT",',
    '+   url: "http://shop.test/",',
    '+   headers: Headers { "content-type" => "text/plain;charset=UTF-8" },',
    '+   body: [Body],',
    '+ }',
  ]);
  expect(request.bodyUsed).toBe(false);
});

test('argument lists that show no difference are both printed', () => {
  expect(diffArguments([1], [1])).toBe('Expected: (1)\nReceived: (1)');
});

describe('past the limit', () => {
  test('a 50 MB buffer keeps its first and its last difference', () => {
    const [expected, actual] = [Buffer.alloc(50_000_000), Buffer.alloc(50_000_000)];
    actual[7] = actual[49_999_999] = 1;
    expect(diffValues(expected, actual)).toBe(
      diffOf(
        ...['- [7]: 0', '+ [7]: 1', '- [49999999]: 0', '+ [49999999]: 1'],
        ...folded('5,000', '49,999,998 equal values'),
        ...['Differs at:', '  [7]', '  [49999999]'],
      ),
    );
  });

  test('a 50 MB string keeps each place that differs', () => {
    const [half, context] = ['x'.repeat(25_000_000), 'x'.repeat(30)];
    expect(diffValues(`a${half}${half}b`, `c${half}${half}dd`)).toBe(
      diffOf(
        ...[`- from index 0: "a${context}"…`, `+ from index 0: "c${context}"…`],
        ...[`- from index 50000001: …"${context}b"`, `+ from index 50000001: …"${context}dd"`],
        ...folded('5,000', '49,999,940 characters of long strings').slice(0, -1),
      ),
    );
  });

  test('10,000 levels of nesting keep the difference at the bottom', () => {
    const nested = (leaf) => Array.from({ length: 10_000 }).reduce((inner) => [inner], leaf);
    const path = `${'[0]'.repeat(12)} … 9,976 levels … ${'[0]'.repeat(12)}`;
    expect(diffValues(nested(1), nested(2))).toBe(
      diffOf(`- ${path}: 1`, `+ ${path}: 2`, ...folded('5,000'), 'Differs at:', `  ${path}`),
    );
  });

  test('differences that do not fit are counted, and 0 lifts the limit', () => {
    const [expected, actual] = [
      [1, 2, 3],
      [4, 5, 6],
    ];
    const paths = ['Differs at:', '  [0]', '  [1]', '  [2]'];
    expect(diffValues(expected, actual, { maxLines: 4 })).toBe(
      diffOf('- [0]: 1', '+ [0]: 4', '- [1]: 2', '+ [1]: 5', ...folded(4, '1 more difference'), ...paths),
    );
    const rows = (last) => [...Array.from({ length: 6000 }, (_, id) => ({ id })), last];
    expect(diffValues(rows(1), rows(2), { maxLines: 0 }).match(/\{ id: \d+ \}/g)).toHaveLength(6000);
  });

  test('a value that takes too long to compare says so', () => {
    const shared = () => Array.from({ length: 60 }).reduce((half) => [half, half], [1]);
    expect(diffValues(shared(), shared())).toMatch(
      /^The first [\d,]+ values showed no difference\. Left out: the rest, which was too large to compare\.\nTo lift .*$/,
    );
  });
});

describe('on random data', () => {
  const { value } = fc.letrec((again) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, 'a', null),
      fc.array(again('value'), { maxLength: 4 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), again('value'), { noNullPrototype: true }),
    ),
  }));
  /** The value that one side of a diff spells out. */
  const side = (diff, without) => {
    const lines = diff.split('\n\n')[1].split('\n');
    const source = lines.filter((line) => !line.startsWith(without)).map((line) => line.slice(2));
    return new Function(`return (${source.join('\n')})`)();
  };

  test('there is a diff just when the values differ, and its sides are the whole values', () => {
    const property = fc.property(value, value, (expected, actual) => {
      const diff = diffValues(expected, actual, { equality: 'strict' });
      if (isDeepStrictEqual(expected, actual)) expect(diff).toBeUndefined();
      else expect([side(diff, '+'), side(diff, '-')]).toStrictEqual([expected, actual]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

test.for([
  ['the most agreement', [{ a: 1, b: 2, c: 3 }], [[5], [{ a: 1, b: 0, c: 0 }], [{ a: 1, b: 2, c: 0, d: 0 }]], 2],
  ['a near miss in a text', ['invoice-12'], [['user-7'], ['invoice-13'], []], 1],
  [
    'a matcher among the candidates',
    ['a', 1],
    [
      ['b', 2],
      [expect.any(String), 2],
    ],
    1,
  ],
  ['the first of equals', [null], [[true], [false]], 0],
])('the closest list is chosen by %s', ([, expected, candidates, index]) => {
  expect(closest(expected, candidates)).toBe(candidates[index]);
});
