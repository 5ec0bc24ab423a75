import type { Period } from '../recording/records.ts';
import { fieldRunFrom } from '../source/field-runs.ts';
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

const MIN_ASSERTIONS = 3;
/** Their fields are not own data properties, so no literal equals them. */
const AMBIENT = /^(process|window|document|global|globalThis)\b/;

/** An error never equals a plain object. */
const ERROR = /(^|\.)(e|err|error|exception)$|(Error|Exception)$/;

function* check(period: Period, { source }: RuleContext): Generator<Observation> {
  for (const [site, method] of period.assertionSites) {
    const subject = { site, method, double: undefined, ran: { period, inBody: true } };
    const syntax = source.lineOf(subject)?.syntax;
    const run = syntax && fieldRunFrom(syntax.source, syntax.call);
    if (!run || run.count < MIN_ASSERTIONS || AMBIENT.test(run.value)) continue;
    yield {
      ...subject,
      violation: {
        describe: () => ({
          message: `${run.count} assertions in a row pick fields of ${run.value}, so a failure shows one field and a wrong extra one passes.`,
          detail: `expect(${run.value}).${ERROR.test(run.value) ? 'toMatchObject' : 'toEqual'}(${run.literal});`,
          remedy: 'Compare it once, as shown. toEqual needs every field; toMatchObject takes just those that matter.',
        }),
      },
    };
  }
}
