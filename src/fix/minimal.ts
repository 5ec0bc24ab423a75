// What `fix --minimal` removes. Each field is an edit of its own, so that one which must stay keeps no other.
import type { Finding } from '../findings/finding.ts';
import { groupBy } from '../reporter/report/counts.ts';
import { nameOfField } from '../audit/rules/unread-data.ts';
import { REASONS, type Refusal } from './edits/refusals.ts';
import { planFieldRemoval } from './edits/removal.ts';
import { startOf } from '../source/parsing/splice.ts';
import type { AuditResult } from '../audit/reruns/audit-files.ts';
import type { Fixable } from './plan.ts';

export function unreadFieldsIn({ unread, required }: AuditResult): Fixable {
  const offsets = new Map<Finding, number[] | Refusal>();
  for (const [finding, { fields, variations }] of unread) {
    for (const same of groupBy(fields, ({ path }) => path)) {
      const { line = 0, column = 0 } = same[0].node.loc?.start ?? {};
      const ofField = { ...finding, line, column: column + 1, double: nameOfField(same[0]) };
      const refusal = variations > 0 ? 'variations' : same.some((field) => required.has(field)) && 'types';
      offsets.set(ofField, refusal || same.map(({ node }) => startOf(node)));
    }
  }
  return {
    findings: [...offsets.keys()].map((finding) => ({ finding, everywhere: true })),
    removalOf(source, finding) {
      const starts = offsets.get(finding) ?? 'unknown';
      const removal = typeof starts === 'string' ? starts : planFieldRemoval(source, starts);
      return typeof removal === 'string' ? REASONS[removal] : removal;
    },
  };
}
