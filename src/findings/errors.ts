// Findings and internal errors as the runner shows them without our reporter.
import path from 'node:path';
import { version } from '../../package.json';
import type { Position } from '../source/parsing/position.ts';
import { docsOf, FAULT_ERROR, FINDING_ERROR, type Finding } from './finding.ts';
import type { ExcusedLine } from './record.ts';

type Realm = Pick<typeof globalThis, 'Error'>;

export const MOST_SENDERS = 5;

const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

export function describeFinding(finding: Finding, root: string): string {
  const { rule, message, detail, remedy, sentBy = [] } = finding;
  const placeOf = ({ file, line, column }: Position): string =>
    `${path.relative(root, file).replaceAll('\\', '/')}:${line}:${column}`;
  const senders = sentBy
    .slice(0, MOST_SENDERS)
    .map((statement) => `Sent by ${placeOf(statement)}  ${statement.source.trim()}`);
  return [
    `${rule}: ${message}`,
    ...[placeOf(finding), senders.join('\n'), detail].flatMap((block) => (block ? indent(block) : [])),
    `${remedy}\nDocs: ${docsOf(rule)}`,
  ].join('\n\n');
}

export const describeExcuse = ({ rule, double, excuse, reason }: ExcusedLine): string =>
  `${rule}${double ? ` of ${double}` : ''}: ${reason} (${excuse}).`;

/** Creates an error in the tests' realm, as the runner expects. */
export function createError(global: Realm, name: string, message: string, frames: string): Error {
  const hidden = (value: string): PropertyDescriptor => ({ value, writable: true, configurable: true });
  const stack = `${name}: ${message}${frames}`;
  return Object.defineProperties(new global.Error(message), { name: hidden(name), stack: hidden(stack) });
}

/** Its only frame is the user's line, which is where editors and code frames then point. */
export function findingError(global: Realm, finding: Finding, root: string): Error {
  const { file, line, column } = finding;
  return createError(
    global,
    FINDING_ERROR,
    describeFinding(finding, root),
    `\n    at ${path.normalize(file)}:${line}:${column}`,
  );
}

export function describeFault(error: unknown, runner: string): string {
  const cause = (error as Partial<Error> | undefined)?.stack ?? String(error);
  return [
    'strict-doubles ran into a fault of its own, and judged nothing in this file from there on. Your tests are not the cause.',
    "Please report it, with this whole message, the runner's config and the smallest test file that shows it.",
    'Until it is fixed, STRICT_DOUBLES=off runs without strict-doubles.',
    indent(`strict-doubles ${version}, ${runner}, Node ${process.version} on ${process.platform}`),
    indent(cause),
  ].join('\n');
}

export const faultError = (global: Realm, description: string): Error =>
  createError(global, FAULT_ERROR, description, '');
