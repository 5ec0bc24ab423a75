import { rewriteOf } from '../source/tests/field-rewrite.ts';
import { fieldRunFrom } from '../source/tests/field-runs.ts';
import type { Period } from './evidence.ts';
import { defineRule, type Observation, type RuleContext } from './rule.ts';

const messages = {
  picks: '{{count}} assertions in a row pick fields of {{value}}, so a failure shows only the first that is wrong.',
  compareOnce: 'Compare it once, as shown. If those are all its fields, toEqual also catches an extra one.',
} as const;

export const fieldByField = defineRule({
  name: 'field-by-field',
  summary: 'Three or more assertions in a row pick fields of one value.',
  category: 'value',
  preset: 'strict',
  severity: 'warn',
  needs: ['assertion-sites'],
  messages,
  check,
});

/** Their fields are not own data properties, so no literal equals them. */
const AMBIENT = /^(process|window|document|global|globalThis)\b/;

function* check(period: Period<'assertion-sites'>, { source }: RuleContext): Generator<Observation<typeof messages>> {
  for (const [site, method] of period.assertionSites) {
    const subject = { site, method, double: undefined, ran: { period, inBody: true } };
    const syntax = source.lineOf(subject)?.syntax;
    const run = syntax && fieldRunFrom(syntax.source, syntax.call);
    const rewrite = run && !AMBIENT.test(run.value) && rewriteOf(run);
    if (!rewrite) continue;
    yield {
      ...subject,
      violation: {
        describe: () => ({
          message: { id: 'picks', count: run.picks.length, value: run.value },
          detail: [rewrite],
          remedy: { id: 'compareOnce' },
        }),
      },
    };
  }
}
