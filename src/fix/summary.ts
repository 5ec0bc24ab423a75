import { createTwoFilesPatch } from 'diff';
import { CATALOG } from '../config/catalog.ts';
import type { Finding } from '../findings/finding.ts';
import { displayPath } from '../project/command.ts';
import { groupBy } from '../reporter/report/counts.ts';
import { counted } from '../values/words.ts';
import { byPlace, contentWith, type TargetFile } from './plan.ts';
import type { Premise } from './premise.ts';
import type { FixResult } from './search.ts';

const describe = ({ file, line, column, double }: Finding): string =>
  `${displayPath(file)}:${line}:${column} ${double ?? ''}`;

/** How the summary speaks of what one kind of `fix` removes. */
export interface Wording {
  count(findings: readonly Finding[]): string;
  nothingFound: string;
  /** How to delete what was kept as a sign. */
  deleteAnyway: string;
}

export const DEAD_LINES: Wording = {
  count(findings) {
    const spies = findings.filter(({ rule }) => CATALOG[rule].removes === 'spy').length;
    return `${counted(findings.length - spies, 'unused answer')} and ${spies} unread ${spies === 1 ? 'spy' : 'spies'}`;
  },
  nothingFound: 'Found no unused answer and no unread spy.',
  deleteAnyway: 'To delete their unused answers anyway: npx strict-doubles fix --all',
};

export const UNREAD_FIELDS: Wording = {
  count: (findings) => counted(findings.length, 'unread field'),
  nothingFound: 'Found no unread field.',
  deleteAnyway: 'To delete their unread fields anyway: npx strict-doubles fix --minimal --all',
};

const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines, ''] : []);

/** Positions refer to the files before the edits. */
export function summaryOf(
  { removed, left, signs, premises, changed }: FixResult,
  verb: string,
  { count, nothingFound }: Wording,
): string[] {
  const gone = removed.map(({ finding }) => finding).sort(byPlace);
  const staying = [...[...left, ...premises].map(({ finding }) => finding), ...signs];
  const stale = changed.map(
    (file) => `${displayPath(file)} was saved while fix ran, and stays as you saved it. Run fix again.`,
  );
  if (gone.length + staying.length === 0) return stale.length > 0 ? stale : [nothingFound];
  return [
    ...section(
      `${verb}:`,
      gone.map((finding) => `  ${describe(finding)}`),
    ),
    ...section(
      'Left:',
      left
        .toSorted((a, b) => byPlace(a.finding, b.finding))
        .map(({ finding, reason }) => `  ${describe(finding)}: ${reason}`),
    ),
    `${verb} ${count(gone)}.${staying.length > 0 ? ` Left ${count(staying)}.` : ''}`,
    ...stale,
  ];
}

const PREMISES: Record<Premise['kind'], string> = {
  named: 'The titles of these tests name an answer that the code never asked for:',
  guarded: 'These tests are about a guard, and without their answers might pass even if the guard were gone:',
};

function premisesOf({ premises }: FixResult): string[] {
  return Object.entries(PREMISES).flatMap(([kind, heading]) => {
    const found = premises.filter((each) => each.kind === kind).sort((a, b) => byPlace(a.finding, b.finding));
    const lines = groupBy(found, ({ finding, title }) => `${finding.file} ${finding.test ?? title}`).flatMap(
      (group) => {
        const [{ finding, title }] = group;
        const name = finding.test?.replaceAll(' > ', ' › ') ?? title;
        return [`  ${displayPath(finding.file)} › ${name}`, ...group.map((each) => `    ${describe(each.finding)}`)];
      },
    );
    return lines.length > 0 ? ['', heading, ...lines] : [];
  });
}

/** The tests that may be broken, whether or not their answers were kept. */
function signsOf({ removed, left, signs }: FixResult): string[] {
  const found = [...signs, ...[...removed, ...left].map(({ finding }) => finding)].filter(({ sign }) => sign);
  const lines = groupBy(found.sort(byPlace), ({ file, test }) => `${file} ${test}`).flatMap((group) => [
    `  ${displayPath(group[0].file)} › ${group[0].test?.replaceAll(' > ', ' › ') ?? 'lines that its tests share'}`,
    ...groupBy(group, ({ sign }) => sign ?? '').flatMap((same) => [
      `    ${same[0].sign?.replace(/^./, (letter) => letter.toUpperCase())}:`,
      ...same.map((finding) => `      ${describe(finding)}`),
    ]),
  ]);
  return lines.length > 0 ? ['', 'These tests may not reach the code that they were written for:', ...lines] : [];
}

/** What needs a person's judgement. Printed last, so that it is noticed. */
export function testsToCheck(result: FixResult, { deleteAnyway }: Wording): string[] {
  const hasKept = result.signs.length + result.premises.length > 0;
  return [...premisesOf(result), ...signsOf(result), ...(hasKept ? ['', `Check each of them. ${deleteAnyway}`] : [])];
}

/** A patch for `git apply` or `patch -p1`. Latin-1 preserves each byte of the file through the diff. */
export async function patchFor(target: TargetFile): Promise<Buffer> {
  const name = displayPath(target.file);
  const [before, after] = [target.original.bytes, await contentWith(target, target.edits)];
  const patch = createTwoFilesPatch('', '', before.toString('latin1'), after.toString('latin1'), '', '', {
    context: 3,
  });
  // A tab ends a name that has spaces.
  const end = name.includes(' ') ? '\t' : '';
  const header = Buffer.from(`--- a/${name}${end}\n+++ b/${name}${end}\n`);
  return Buffer.concat([header, Buffer.from(patch.slice(patch.indexOf('@@')), 'latin1')]);
}
