import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const ROOT = path.join(import.meta.dirname, '..', '..');
const inDocs = fs.readdirSync(path.join(ROOT, 'docs'), { recursive: true }).map((name) => path.join('docs', name));
const PAGES = [...fs.readdirSync(ROOT), ...inDocs].filter((name) => name.endsWith('.md'));

const proseOf = (file) => fs.readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');
const anchorsOf = (file) =>
  [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('each source file that the architecture names exists', () => {
  const named = proseOf(path.join(ROOT, 'docs', 'architecture.md')).match(/(?<=`)[\w/-]+\.ts(?=`)/g);
  expect(named.length).toBeGreaterThan(20);
  expect(named.filter((file) => !fs.existsSync(path.join(ROOT, 'src', file)))).toEqual([]);
});

test('each link between the pages leads to a file and a heading', () => {
  const links = PAGES.flatMap((page) =>
    [...proseOf(path.join(ROOT, page)).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].map(([link, to, anchor]) => ({
      name: `${page} ${link}`,
      file: to ? path.join(ROOT, page, '..', to) : path.join(ROOT, page),
      anchor,
    })),
  );
  const broken = links.filter(
    ({ file, anchor }) => !fs.existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(broken.map(({ name }) => name)).toEqual([]);
});
