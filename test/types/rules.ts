// A rule that is wired wrongly does not compile.
import { defineRule } from '../../src/rules/rule.ts';
import type { Period } from '../../src/rules/evidence.ts';

const meta = { name: 'a', summary: '', category: 'stub', preset: 'strict', severity: 'warn' } as const;
const messages = { slow: '{{double}} took {{time}}.', hurry: 'Hurry.' } as const;
const readsSites = (period: Period<'assertion-sites'>) =>
  [...period.assertionSites].map(([site, method]) => ({ site, method, double: undefined }));

defineRule({ ...meta, messages, needs: ['assertion-sites'], check: readsSites });

// @ts-expect-error Its check reads evidence that it does not ask for.
defineRule({ ...meta, messages, needs: [], check: readsSites });

// @ts-expect-error It must say what it needs.
defineRule({ ...meta, messages, check: () => [] });

defineRule({
  ...meta,
  messages,
  needs: [],
  // @ts-expect-error The sites of calls are hidden without `call-sites`.
  check: (period) => [...period.usages.values()].flatMap(({ calls }) => (calls[0]?.site ? [] : [])),
});

defineRule({
  ...meta,
  messages,
  needs: ['assertion-sites'],
  // @ts-expect-error The message lacks its field `time`.
  check: (period) =>
    readsSites(period).map((line) => ({
      ...line,
      violation: { describe: () => ({ message: { id: 'slow' as const }, remedy: { id: 'hurry' as const } }) },
    })),
});
