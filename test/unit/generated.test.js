// What is derived from the rules' metadata. `npm run generate` writes it, and the tests fail while it is out of date.
import fs from 'node:fs';
import path from 'node:path';
import prettier from 'prettier';
import { expect, test } from 'vitest';
import { irrelevantAnswer } from '../../src/audit/rules/irrelevant-answer.ts';
import { unreadData } from '../../src/audit/rules/unread-data.ts';
import { RECOMMENDED_RULES } from '../../src/rules/presets/recommended.ts';
import { STRICT_RULES } from '../../src/rules/presets/strict.ts';

const AUDIT_RULES = [unreadData, irrelevantAnswer];
const RULES = [...RECOMMENDED_RULES, ...STRICT_RULES, ...AUDIT_RULES];
const inProject = (name) => path.join(import.meta.dirname, '..', '..', name);
const read = (name) => fs.readFileSync(inProject(name), 'utf8');

async function expectFile(name, text) {
  const filepath = inProject(name);
  const formatted = await prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath });
  await expect(formatted).toMatchFileSnapshot(filepath);
}

test('the catalog', async () => {
  const entries = RULES.map(({ name, summary, category, preset, severity, removes, acrossTests }) => {
    return `'${name}': ${JSON.stringify({ summary, category, preset, severity, removes, acrossTests })},`;
  });
  await expectFile(
    'src/config/catalog.ts',
    `// Generated from the rules by \`npm run generate\`, so that reading the config loads none of their code.
    import type { RuleMeta } from './rule-meta.ts';

    const RULES = { ${entries.join('\n')} } satisfies Record<string, RuleMeta>;

    export type RuleName = keyof typeof RULES;
    export const CATALOG: Record<RuleName, RuleMeta> = RULES;
    export const RULE_NAMES = Object.keys(RULES) as RuleName[];`,
  );
});

test('the rules in schema.json', async () => {
  const schema = JSON.parse(read('schema.json'));
  schema.properties.rules.properties = Object.fromEntries(
    RULES.map(({ name, summary }) => [name, { description: summary, $ref: '#/definitions/level' }]),
  );
  await expectFile('schema.json', JSON.stringify(schema));
});

test.for([
  ['docs/rules.md', RECOMMENDED_RULES],
  ['docs/strict.md', STRICT_RULES],
  ['docs/audit.md', AUDIT_RULES],
])('the table of rules in %s', async ([page, rules]) => {
  const rows = rules.map(
    ({ name, severity, summary }) => `| [\`${name}\`](rules/${name}.md) | ${severity} | ${summary} |`,
  );
  const table = ['| Rule | Level | Finding |', '| - | - | - |', ...rows].join('\n');
  const between = /(?<=<!-- rules -->)[^]*(?=<!-- \/rules -->)/;
  expect(read(page)).toMatch(between);
  await expectFile(page, read(page).replace(between, `\n\n${table}\n\n`));
});

test('each rule is in its preset, and has one source file, one test file and one page', () => {
  const names = RULES.map(({ name }) => name).sort();
  const filesIn = (folder, ending) =>
    fs
      .readdirSync(inProject(folder))
      .filter((file) => file.endsWith(ending) && !['rule.ts', 'evidence.ts'].includes(file))
      .map((file) => file.slice(0, -ending.length))
      .sort();
  expect([...filesIn('src/rules', '.ts'), ...filesIn('src/audit/rules', '.ts')].sort()).toEqual(names);
  expect(filesIn('test/unit/rules', '.test.js')).toEqual(names);
  expect(filesIn('docs/rules', '.md')).toEqual(names);
  expect(RULES.filter((rule) => STRICT_RULES.includes(rule) !== (rule.preset === 'strict'))).toEqual([]);
});
