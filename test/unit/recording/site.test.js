import { expect, test } from 'vitest';
import { plainPath, Sites } from '../../../src/recording/site.ts';

const frame = (line, column) => ({ getLineNumber: () => line, getColumnNumber: () => column });

test.for([
  ['/app/a.js', '/app/a.js'],
  ['/app/a.js?v=1', '/app/a.js'],
  ['/app/what?/a.js', '/app/what?/a.js'],
  ['/app/back\\slash.js', '/app/back\\slash.js'],
  ['file:///my%20app/a.js?v=1', '/my app/a.js'],
  ['file:///c:/app/a.js', 'C:/app/a.js'],
  ['file://server/share/a.js', '//server/share/a.js'],
  ['c:\\app\\a.js', 'C:/app/a.js'],
])('the plain path of %s', ([file, plain]) => expect(plainPath(file)).toBe(plain));

test.for([
  ['/node_modules/app/a.js', true],
  ['/elsewhere/a.js', true],
  ['/own-tests/a.js', true],
  ['/own/a.js', false],
  ['/node_modules/app/node_modules/kit/a.js', false],
  ['/node_modules/kit/a.js', false],
  ['node:events', false],
])('for a project under node_modules, %s has a site: %s', ([file, hasSite]) => {
  expect(new Sites('/node_modules/app', '/own').at(file, frame(1, 1)) !== undefined).toBe(hasSite);
});

test('equal places are one site, and others have their own id', () => {
  const sites = new Sites('/app', '/own');
  const all = [frame(1, 2), frame(2, 1), frame(1, 2)].map((each) => sites.at('/app/a.js', each));
  expect(all.map(({ id }) => id)).toEqual([1, 2, 1]);
  expect([sites.ofModule('a').id, sites.ofModule('b').id, sites.ofModule('a').id]).toEqual([3, 4, 3]);
});

test("finding a caller leaves Error's settings as they were", () => {
  const settings = () => [Error.stackTraceLimit, Error.prepareStackTrace];
  const before = settings();
  const callee = () => new Sites(plainPath(import.meta.dirname), '/own').callerOf(callee);
  expect(callee().file).toBe(plainPath(import.meta.filename));
  expect(settings()).toEqual(before);
});

test('a line that two bundles hold is one site, in its own file', () => {
  const sites = new Sites('/app', '/own', () => ({ file: '/app/helper.ts', line: 4, column: 2 }));
  const site = sites.at('/app/a.spec.ts', frame(10, 1));
  expect(site).toMatchObject({ file: '/app/helper.ts', line: 4, column: 2 });
  expect(sites.at('/app/chunk.js', frame(7, 1))).toBe(site);
});
