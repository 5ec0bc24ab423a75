import { types } from 'node:util';
import { createServer } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { distDir } from 'vitest/node';
import fs from '../../../src/environment/browser/node/fs.ts';
import * as standIns from '../../../src/environment/browser/node/util-types.ts';
import { ServedFiles } from '../../../src/environment/browser/served-files.ts';
import { serveBrowser } from '../../../src/environment/browser/server.ts';
import { frameOf } from '../../../src/environment/browser/stack.ts';
import { scratch } from '../../support/scratch.js';

const ORIGIN = 'http://localhost:63315';

test.each([
  ['Chromium', `    at submit (${ORIGIN}/src/form.ts?t=17:4:3)`, '/app/src/form.ts'],
  ['Firefox', `submit/<@${ORIGIN}/src/form.ts:4:3`, '/app/src/form.ts'],
  ['WebKit', `module code@${ORIGIN}/app/a%20b.test.ts?import&browserv=1:4:3`, '/app/a b.test.ts'],
  ['a folder named like the root', `    at ${ORIGIN}/app/page.ts:4:3`, '/app/app/page.ts'],
  ['a file outside the root', `@${ORIGIN}/@fs/repo/shared/x.ts:4:3`, '/repo/shared/x.ts'],
  ["a part of a component's file", `    at ${ORIGIN}/src/A.vue?vue&type=script&lang.ts:4:3`, null],
  ['a virtual module', `    at ${ORIGIN}/@id/__x00__virtual:x:4:3`, null],
  ['our own code', '    at fn (/app/node_modules/strict-doubles/dist/page-engine.cjs:4:3)', null],
])('the frame of %s', (_kind, text, file) => {
  const frame = frameOf(text, '/app');
  expect([frame.getFileName(), frame.getLineNumber(), frame.getColumnNumber()]).toEqual([file, 4, 3]);
});

test('each file is fetched once, with its map, and a package never', async () => {
  const map = { version: 3, names: [], sources: ['a.ts'], mappings: 'AAEA' };
  const server = { files: vi.fn(async (names) => names.map((file) => ({ file, text: 'code', map }))) };
  const files = new ServedFiles('/app', server);
  const site = { file: '/app/a.test.ts', line: 1, column: 1 };
  files.startTestFile(site.file);
  files.add('/app/node_modules/react/index.js');
  expect(files.originalPosition(site)).toBeUndefined();
  await files.fetch();
  expect([files.originalPosition(site), fs.readFileSync(site.file)]).toEqual([{ ...site, line: 3 }, 'code']);
  expect(files.fetch()).toBeUndefined();
  expect(server.files.mock.calls).toEqual([[[site.file], [site.file]]]);
});

test('a request that fails is a fault, and rejects nothing', async () => {
  const files = new ServedFiles('/app', { files: () => Promise.reject('closed') });
  files.onFault = vi.fn();
  files.startTestFile('/app/a.test.ts');
  await files.fetch();
  expect(files.onFault).toHaveBeenCalledWith('closed');
});

test('the server hands out no file that Vite would refuse, although it is in the module graph', async () => {
  const names = ['app/a.test.js', 'app/cart.js', 'app/.env', 'app/secret.js', 'outside.js'];
  const folder = scratch({
    ...Object.fromEntries(names.map((name) => [name, ''])),
    [names[0]]: `import './cart.js'; import './secret.js';`,
  });
  const files = names.map((name) => `${folder}/${name}`);
  const limits = { allow: [`${folder}/app`], deny: ['.env', 'secret.js'] };
  const server = { middlewareMode: true, ws: false, watch: null, preTransformRequests: false, fs: limits };
  const vite = await createServer({ root: `${folder}/app`, configFile: false, server });
  onTestFinished(() => vite.close());
  await vite.transformRequest('/a.test.js');
  for (const file of files) await vite.moduleGraph.ensureEntryFromUrl(`/@fs${file}`);
  const project = { vitest: { distPath: distDir }, browser: { vite, registerCommand: vi.fn() } };
  serveBrowser(project);
  const [[, command]] = project.browser.registerCommand.mock.calls;
  const served = async (...args) => (await command({ project }, 'files', ...args)).map(({ file }) => file);
  expect(await served(files, [])).toEqual(files.slice(0, 2));
  expect(await served([], [files[0]])).toEqual([files[1]]);
});

const VALUES = [
  ...[new Map(), new Set(), new WeakMap(), new WeakSet(), new Date(), /a/, Promise.resolve(), new TypeError()],
  ...[
    new ArrayBuffer(1),
    new DataView(new ArrayBuffer(1)),
    new Uint8Array(1),
    Object(1),
    Object(1n),
    {},
    [],
    null,
    'Map',
  ],
  ...[new (class extends Map {})(), new Proxy(new Map(), {}), { [Symbol.toStringTag]: 'Date' }],
];

test.each(Object.keys(standIns).filter((name) => name !== 'isProxy'))("%s agrees with Node's", (name) => {
  expect(VALUES.map((value) => standIns[name](value))).toEqual(VALUES.map((value) => types[name](value)));
});
