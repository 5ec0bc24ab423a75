// Reads the senders that a run recorded as statements of the source.
import type { SenderRecord } from '../findings/record.ts';
import { mayHaveEffect } from '../source/answers/roles.ts';
import { callerAt, type Caller } from '../source/calls/callers.ts';
import type { Position } from '../source/parsing/position.ts';
import type { SourceFile } from '../source/parsing/source-file.ts';
import { lineAt, type LineRef } from '../source/source-line.ts';
import { once } from './once.ts';

export type SourceOf = (file: string) => SourceFile | undefined;

/** One place that called a double. */
export interface Command {
  /** Where its statement starts. Absent for a call that a library made, or one in a file that cannot be parsed. */
  statement?: Position;
  caller?: Caller;
  isInLibrary: boolean;
  passesFunction: boolean;
  /** Whether any call of the statement is checked. */
  isChecked(): boolean;
}

/** The calls of doubles that one statement made. */
export interface Statement<S extends SenderRecord> {
  position: Position;
  calls: { sender: S; caller: Caller }[];
  isChecked(): boolean;
}

export const placeKey = ({ file, line, column }: Position): string => `${file}:${line}:${column}`;

export function statementsOf<S extends SenderRecord>(senders: readonly S[], sourceOf: SourceOf): Statement<S>[] {
  const hasEffect = (answer: LineRef): boolean => {
    const source = sourceOf(answer.position.file);
    return mayHaveEffect(source && lineAt(source, answer)?.answer());
  };
  const statements = new Map<string, Statement<S>>();
  for (const sender of senders) {
    const source = sourceOf(sender.position.file);
    const caller = source && callerAt(source, sender.position);
    if (!caller) continue;
    const position = { file: source.file, ...caller.statement };
    const calls = statements.get(placeKey(position))?.calls ?? [];
    const isChecked = (): boolean =>
      calls.some(({ sender }) => sender.isChecked) || calls.some(({ sender }) => sender.answers.some(hasEffect));
    calls.push({ sender, caller });
    statements.set(placeKey(position), { position, calls, isChecked });
  }
  return [...statements.values()];
}

/**
 * `own` made the calls that a violation is about, with `null` for a library. `others` may share their statements. A file
 * may have hundreds of those, so they are read only if it matters.
 */
export function commandsOf(
  own: readonly (SenderRecord | null)[],
  others: () => readonly SenderRecord[],
  sourceOf: SourceOf,
): Command[] {
  const inProject = own.filter((sender) => sender !== null);
  const withOthers = once(() => statementsOf([...inProject, ...others()], sourceOf));
  const statementOf = (sender: SenderRecord | null): Statement<SenderRecord> | undefined =>
    withOthers().find(({ calls }) => calls.some((call) => call.sender === sender));
  return own.map((sender) => {
    const source = sender ? sourceOf(sender.position.file) : undefined;
    const caller = sender && source ? callerAt(source, sender.position) : undefined;
    return {
      statement: source && caller && { file: source.file, ...caller.statement },
      caller,
      isInLibrary: sender === null,
      passesFunction: sender?.passesFunction ?? false,
      isChecked: () => statementOf(sender)?.isChecked() ?? false,
    };
  });
}
