// Values are shown as the assertion saw them, whatever a clean-up does afterwards.
import { expect, test } from 'vitest';
import { runSample } from '../../support/sample-runner.js';

class Element {
  nodeType = 1;
  tagName = 'P';
  children = [];
  childNodes = [];
  attributes = [];
  #attributes = new Map();
  constructor(nodeName, firstChild) {
    Object.assign(this, { nodeName, firstChild });
  }
  addEventListener() {}
  isEqualNode() {}
  getAttributeNames = () => [...this.#attributes.keys()];
  getAttribute = (name) => this.#attributes.get(name);
  setAttribute = (name, value) => this.#attributes.set(name, value);
}

async function reportOf(code) {
  const { record } = await runSample(`test('a', () => { ${code} });`, { globals: { Element } });
  const [{ assertions, findings }] = record.tests;
  return [...assertions, ...findings]
    .flatMap(({ detail, calls = [] }) => [detail, ...calls.map(({ message }) => message)])
    .join('\n');
}

test.each([
  ['headers', `const value = new Headers(), set = (text) => value.set('state', text);`],
  ['search parameters', `const value = new URLSearchParams(), set = (text) => value.set('state', text);`],
  ['a URL', `const value = new URL('file:///'), set = (text) => (value.hash = text);`],
  ["a request's headers", `const value = new Request('file:///'), set = (text) => value.headers.set('state', text);`],
  [
    'a node within a node',
    `const value = new Element('p', new Element('b')), set = (text) => value.firstChild.setAttribute('state', text);`,
  ],
  ['a ref', `const value = { current: null }, set = (text) => (value.current = text);`],
])('%s, under each kind of matcher', async (_kind, declare) => {
  for (const assertion of [
    'expect({ value }).toEqual({})',
    'expect(send).toHaveBeenCalledWith(1)',
    'expect(send).toHaveReturnedWith(1)',
    'expect(send.mock.calls[0][0].id).toBe(2)',
  ]) {
    const report =
      await reportOf(`${declare} set('seen'); const send = vi.fn(() => ({ value })); send({ id: 1, value });
      try { ${assertion}; } finally { set('cleaned'); }`);
    expect(report, assertion).toContain('seen');
    expect(report, assertion).not.toMatch(/cleaned|changed after/);
  }
});

test('two values that differed are still diffed once the clean-up has made them equal', async () => {
  const report = await reportOf(`const [a, b] = [new URL('file:///#one'), new URL('file:///#two')];
    try { expect({ a }).toEqual({ a: b }); } finally { a.hash = b.hash = ''; }`);
  expect(report).toMatch(/- .*#two.*\+ .*#one/s);
});

test.each([
  `expect(send).toHaveBeenCalledWith({ id: 1, tags: ['a'] })`,
  `expect(send.mock.calls[0][0]).toEqual({ id: 1, tags: ['a'] })`,
])('both states of a changed argument, under %s', async (assertion) => {
  const report = await reportOf(`const send = vi.fn(), row = { tags: ['a'] }; send(row); row.id = 1;
      ${assertion}; row.tags.pop(); row.id = 2;`);
  expect(report).toContain(`At the call: send({ tags: ["a"] })\nNow: send({ tags: ["a"], id: 1 })`);
});
