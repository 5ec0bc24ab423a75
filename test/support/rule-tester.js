import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CATALOG } from '../../src/config/catalog.ts';
import { auditSample } from './audit-sample.js';
import { runSample } from './sample-runner.js';

/** The `js` blocks under a heading of the rule's page. */
export function examplesOf(rule, heading) {
  const page = fs.readFileSync(path.join(import.meta.dirname, '..', '..', 'docs', 'rules', `${rule}.md`), 'utf8');
  const section = page.split(/^## /m).find((each) => each.startsWith(`${heading}\n`)) ?? '';
  return [...section.matchAll(/^```js\n([^]*?)^```/gm)].map(([, code]) => code);
}

/** Only a test whose title starts with "throws" may fail by itself. */
async function findingsOf(rule, { code, config, ...options }) {
  const settings = { ...config, rules: { [rule]: 'error', ...config?.rules } };
  const run = CATALOG[rule].preset === 'audit' ? auditSample : runSample;
  const { findings, outcomes } = await run(code, { ...options, config: settings });
  for (const { title, errors } of outcomes) {
    if (title.startsWith('throws')) expect(errors, title).not.toEqual([]);
    else if (errors.length > 0) throw errors[0];
  }
  return findings.filter((finding) => finding.rule === rule);
}

/**
 * Tests a rule on samples, and on the examples of its page. Each sample is a test file's code, by its title. It may also be
 * `{ code, config, files }`, as for `runSample`. An invalid one has `errors`: for each finding, its `line`, its `message`
 * and any other fields to compare.
 */
export function testRule(rule, { valid, invalid }) {
  describe('valid', () => {
    test.for(Object.entries(valid))('%s', async ([, sample]) => {
      expect(await findingsOf(rule, typeof sample === 'string' ? { code: sample } : sample)).toEqual([]);
    });
  });

  describe('invalid', () => {
    test.for(Object.entries(invalid))('%s', async ([, { errors, ...sample }]) => {
      expect(Object.keys(errors[0])).toEqual(expect.arrayContaining(['line', 'message']));
      expect(await findingsOf(rule, sample)).toMatchObject(errors);
    });
  });

  test.for([
    ['Bad', true],
    ['Good', false],
  ])('the examples under "%s" on its page', async ([heading, isReported]) => {
    const examples = examplesOf(rule, heading);
    expect(examples).not.toEqual([]);
    for (const code of examples) expect((await findingsOf(rule, { code })).length > 0, code).toBe(isReported);
  });
}
