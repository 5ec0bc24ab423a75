import type { Period } from '../recording/records.ts';
import { rewriteOf } from '../source/tests/field-rewrite.ts';
import { fieldRunFrom } from '../source/tests/field-runs.ts';
import type { Observation, Rule, RuleContext } from './rule.ts';

export const fieldByField: Rule = {
  name: 'field-by-field',
  summary: 'Three or more assertions in a row pick fields of one value.',
  category: 'value',
  preset: 'strict',
  severity: 'warn',
  needs: ['assertion-sites'],
  check,
};

/** Their fields are not own data properties, so no literal equals them. */
const AMBIENT = /^(process|window|document|global|globalThis)\b/;

function* check(period: Period, { source }: RuleContext): Generator<Observation> {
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
          message: `${run.picks.length} assertions in a row pick fields of ${run.value}, so a failure shows only the first that is wrong.`,
          detail: rewrite,
          remedy: 'Compare it once, as shown. If those are all its fields, toEqual also catches an extra one.',
        }),
      },
    };
  }
}
