// Which statements a run cannot judge, since a test that might check them did not run or was not recorded in full.
import path from 'node:path';
import type { Circumstance, FileRecord, ProjectSender } from '../../findings/record.ts';
import type { SourceOf, Statement } from '../commands.ts';

const SPECIFIER = /\b(?:from|import|require|requireActual|importActual)\s*\(?\s*(['"`])(.+?)\1/g;

/** An import names a file without its extension, or the folder of an index. Aliases leave only that last part to go by. */
const stemOf = (file: string): string => path.basename(file.replace(/(\.[cm]?[jt]sx?)?$/, '').replace(/\/index$/, ''));

/** Plain text, so that shards can pool theirs. */
export type Doubt = string;

const aboutModule = (file: string): Doubt => `module ${stemOf(file)}`;
const aboutCallee = (file: string, name: string): Doubt => `callee ${stemOf(file)} ${name}`;

/** The tests of a file that were skipped may check any module that it imports, or that its other tests ran. */
export function doubtsOfUnfinished(testFile: string, record: FileRecord | undefined, sourceOf: SourceOf): Doubt[] {
  const specifiers = [...(sourceOf(testFile)?.text.matchAll(SPECIFIER) ?? [])].map(([, , specifier = '']) => specifier);
  const imported = specifiers.map((each) => (each.startsWith('.') ? path.posix.join(testFile, '..', each) : each));
  return [...imported, ...(record?.commands?.senders ?? []).map(({ position }) => position.file)].map(aboutModule);
}

/** A call with no known place was examined. It may have come from any statement nearby that calls the same thing. */
export const doubtsOfUntraced = (statements: readonly Statement<ProjectSender>[]): Doubt[] =>
  statements.flatMap(({ position, calls }) =>
    calls.flatMap(({ sender, caller }) =>
      sender.hidesCalls && caller.command ? aboutCallee(position.file, caller.command.name) : [],
    ),
  );

export function doubtAbout(doubts: ReadonlySet<Doubt>, file: string, name: string): Circumstance | undefined {
  if (doubts.has(aboutModule(file))) return 'incomplete';
  return doubts.has(aboutCallee(file, name)) ? 'untraced' : undefined;
}
