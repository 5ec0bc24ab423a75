// What is printed when a test file ends.
import { counted } from '../../values/words.ts';
import { indent, stackLines } from '../formats/layout.ts';
import { formatDuration, formatTitles } from '../formats/words.ts';
import type { FileOutcome, TestOutcome } from '../outcome.ts';
import { countStates, groupBy } from '../report/counts.ts';
import { isFault, isFinding } from '../report/failures.ts';
import { relevantFrames } from '../stack.ts';
import { inertLine, inertLines } from './inert.ts';
import type { Style } from './style.ts';

/** Why a file failed although none of its tests did. */
function reasonsOutsideTests({ errors, record, abandoned }: FileOutcome): string[] {
  const thrown = errors.map(({ error }) => error);
  const findings = record?.findings.filter(({ severity }) => severity === 'error') ?? thrown.filter(isFinding);
  const others = thrown.filter((error) => !isFinding(error) && !isFault(error));
  return [
    findings.length > 0 && `${counted(findings.length, 'finding')} on shared lines`,
    others.length > 0 && `${counted(others.length, 'error')} outside tests`,
    thrown.some(isFault) && 'a fault in strict-doubles',
    abandoned === true && 'its worker stopped',
  ].filter((reason) => reason !== false);
}

function resultLine(file: FileOutcome, style: Style): string {
  const { testFile, project, state, tests, duration, heap } = file;
  const { green, red, yellow, dim } = style.colors;
  const mark = { passed: green('PASS'), failed: red('FAIL'), skipped: yellow('SKIP') }[state];
  const counts = countStates(tests);
  const exceptions = Object.entries(counts).filter(([word, count]) => word !== 'passed' && count > 0);
  const facts = [
    counted(tests.length, 'test'),
    ...exceptions.map(([word, count]) => `${count} ${word}`),
    ...(state === 'failed' && counts.failed === 0 ? reasonsOutsideTests(file) : []),
    formatDuration(duration),
    ...(heap ? [`${Math.floor(heap / 2 ** 20)} MB heap`] : []),
  ];
  const name = (project ? `[${inertLine(project)}] ` : '') + style.path(testFile);
  return `${mark} ${name} ${dim(`(${facts.join(', ')})`)}`;
}

function remark(label: string, subject: string, fact: string, { colors }: Style): string {
  return `${colors.yellow(label)}  ${formatTitles(subject)} ${colors.dim(`(${inertLine(fact)})`)}`;
}

function retryLines({ name, state, retries }: TestOutcome, style: Style): string[] {
  if (!retries) return [];
  const errors = retries.errors.flatMap(({ text, detail, frames }) => [
    ...inertLines(detail ? `${text}\n${detail}` : text),
    ...indent(stackLines(relevantFrames(frames), style)),
  ]);
  const label = state === 'passed' ? 'flaky' : 'retried';
  return [remark(label, name, `${state} on attempt ${retries.count + 1}`, style), ...indent(errors)];
}

function slowLines({ name, state, slowDuration }: TestOutcome, style: Style): string[] {
  return slowDuration && state === 'passed' ? [remark('slow', name, formatDuration(slowDuration), style)] : [];
}

function skipLines(tests: readonly TestOutcome[], style: Style): string[] {
  const explained = tests.filter(({ skipReason }) => skipReason);
  return groupBy(explained, ({ skipReason = '' }) => skipReason).map(([{ name, skipReason = '' }, ...others]) =>
    remark('skipped', others.length > 0 ? `${others.length + 1} tests` : name, skipReason, style),
  );
}

/** The result, then the tests that were retried, slow, or skipped for a reason. */
export function fileLines(file: FileOutcome, style: Style): string[] {
  const remarks = file.tests.flatMap((test) => [...retryLines(test, style), ...slowLines(test, style)]);
  return [resultLine(file, style), ...indent([...remarks, ...skipLines(file.tests, style)])];
}
