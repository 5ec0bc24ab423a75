import type { Period } from '../../ledger/period.ts';
import { fieldRunFrom } from '../../source/field-runs.ts';
import type { Observation, RuleContext } from '../rule.ts';

const FEWEST_ASSERTIONS = 3;
/** Their fields are looked up, not held, so no literal equals them. */
const AMBIENT = /^(process|window|document|global|globalThis)\b/;

/** An error never equals a plain object. */
const ERROR = /(^|\.)(e|err|error|exception)$|(Error|Exception)$/;

export function* fieldByField(period: Period, { source }: RuleContext): Generator<Observation> {
  for (const [site, method] of period.assertionSites) {
    const subject = { site, method, double: undefined };
    const syntax = source.lineOf(subject)?.syntax;
    const run = syntax && fieldRunFrom(syntax.source, syntax.call);
    if (!run || run.count < FEWEST_ASSERTIONS || AMBIENT.test(run.value)) continue;
    yield {
      ...subject,
      problem: {
        ran: 'body',
        word: () => ({
          message: `${run.count} assertions in a row pick fields of ${run.value}, so a failure shows one field and a wrong extra one passes.`,
          detail: `expect(${run.value}).${ERROR.test(run.value) ? 'toMatchObject' : 'toEqual'}(${run.literal});`,
          remedy: 'Compare it once, as shown. toEqual needs every field; toMatchObject takes just those that matter.',
        }),
      },
    };
  }
}
