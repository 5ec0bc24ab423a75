import type { Finding } from '../../findings/finding.ts';
import { counted } from '../../values/words.ts';
import { shown } from '../output.ts';
import { byPlace } from './plan.ts';
import type { Outcome } from './search.ts';

const describe = ({ file, line, column, double }: Finding): string =>
  `${shown(file)}:${line}:${column} ${double ?? ''}`;

function count(items: readonly { finding: Finding }[]): string {
  const spies = items.filter(({ finding }) => finding.rule === 'unverified-spy').length;
  return `${counted(items.length - spies, 'unused answer')} and ${spies} unread ${spies === 1 ? 'spy' : 'spies'}`;
}

/** Places are those from before the edits. */
export function summaryOf({ removed, left }: Outcome, verb: string): string[] {
  if (removed.length + left.length === 0) return ['Found no unused answer and no unread spy.'];
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines, ''] : []);
  return [
    ...section(
      `${verb}:`,
      removed.toSorted(byPlace).map(({ finding }) => `  ${describe(finding)}`),
    ),
    ...section(
      'Left:',
      left.toSorted(byPlace).map(({ finding, reason }) => `  ${describe(finding)}: ${reason}`),
    ),
    `${verb} ${count(removed)}.${left.length > 0 ? ` Left ${count(left)}.` : ''}`,
  ];
}
