// Random programs over doubles, written out as test files. Each step is on a line of its own.
import fc from 'fast-check';

const DOUBLES = ['plain', 'given', 'spy', 'automock'];

/** Each answer notes that it ran, which is the oracle. `ran` gives a value unique to the answer. */
const ANSWERS = [
  (id) => `mockImplementation(function () { return ran(${id}); })`,
  (id) => `mockImplementationOnce(function () { return ran(${id}); })`,
  (id) => `mockReturnValue('answer ${id}')`,
  (id) => `mockReturnValueOnce('answer ${id}')`,
];

const double = fc.constantFrom(...DOUBLES);
const step = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.tuple(double, fc.constantFrom(...ANSWERS)).map(
      ([name, answer]) =>
        (id) =>
          `${name}.${answer(id)};`,
    ),
  },
  {
    weight: 6,
    arbitrary: fc.tuple(double, fc.nat(9)).map(
      ([name, argument]) =>
        () =>
          `note(() => ${name}({ n: ${argument} }));`,
    ),
  },
  double.map((name) => () => `note(() => typeof new ${name}(), 'new');`),
  double.map(
    (name) => (id) =>
      `${name}.withImplementation(function () { return ran(${id}); }, () => ${id % 2 ? `note(() => ${name}())` : 'undefined'});`,
  ),
  fc.tuple(double, fc.constantFrom('mockClear', 'mockReset', 'mockRestore')).map(
    ([name, method]) =>
      () =>
        `${name}.${method}();`,
  ),
  fc.constantFrom('clearAllMocks', 'resetAllMocks', 'restoreAllMocks').map((method) => () => `vi.${method}();`),
  fc.constant(() => `spy = vi.spyOn(owner, 'method');`),
);

const HEADER = `import fs from 'node:fs';
import * as library from './library.js';
vi.mock('./library.js');
const [trace, served] = [[], []];
const ran = (id) => (served.push(id), 'answer ' + id);
function note(call, isNew) {
  let result;
  try { result = call(); } catch (error) { result = 'threw ' + error.name; }
  if (/^answer/.test(result)) served.push(Number(result.slice(7)));
  trace.push(result);
}
const dump = ({ mock, length, name }) => [mock.calls, mock.results.map(({ type }) => type), mock.invocationCallOrder, length, name];
afterAll(() => fs.writeFileSync(process.env.TRACE_FILE, JSON.stringify({ trace, served })));`;

/**
 * `count` programs as one test file; an answer's id is its line.
 * With `inspect`, each ends by noting all that the doubles show, which verifies them.
 * Without, it uses no `new`: a value given to a constructor is lost, so the oracle could not see it.
 */
export function programFiles({ seed, count, inspect }) {
  const lines = HEADER.split('\n');
  const add = (write) => lines.push(write(lines.length + 1));
  for (const [index, steps] of fc
    .sample(fc.array(step, { minLength: 3, maxLength: 25 }), { seed, numRuns: count })
    .entries()) {
    add(() => `test('program ${index}', () => {`);
    add(() => `const owner = { method: () => 'real' }, plain = vi.fn(), automock = library.member${index};`);
    add(() => `let spy = vi.spyOn(owner, 'method');`);
    add((id) => `const given = vi.fn(function (one) { return ran(${id}); });`);
    for (const write of steps) if (inspect || !write(0).includes(`'new'`)) add(write);
    if (inspect)
      add(
        () =>
          `trace.push([plain, given, spy, automock].map((each) => [dump(each), Object.keys(each), typeof each.getMockImplementation()]), owner.method());`,
      );
    add(() => '});');
  }
  const members = Array.from({ length: count }, (_, index) => `export function member${index}() {}`);
  return { 'library.js': members.join('\n'), 'programs.test.js': lines.join('\n') };
}

export const answerLines = (text) =>
  text.split('\n').flatMap((line, index) => (/ran\(\d|'answer \d/.test(line) ? [index + 1] : []));
