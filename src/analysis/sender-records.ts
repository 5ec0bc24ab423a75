// The senders of a test file as plain data, with their places in the source as written.
import type { Severity } from '../config/rule-meta.ts';
import type { CommandsRecord, ProjectSender, SenderRecord } from '../findings/record.ts';
import type { Sender } from '../recording/records.ts';
import { argumentsAtCall } from '../recording/shown-calls.ts';
import type { Site } from '../recording/site.ts';
import { fullName } from '../recording/test-tree.ts';
import type { Values } from '../rules/rule.ts';
import { answerLine, mockLine } from '../rules/support/lines.ts';
import type { SourceLookup } from './lookup/source-lookup.ts';

/** Returns `undefined` if the site cannot be mapped. */
export function senderRecord(site: Site, sender: Sender | undefined, lookup: SourceLookup): SenderRecord | undefined {
  const position = lookup.locate(site);
  if (!position) return undefined;
  const given = !sender || sender.isChecked ? [] : [...sender.answers];
  const answers = given.flatMap(([line, method]) => {
    const at = lookup.locate(line);
    return at ? { position: at, method } : [];
  });
  return {
    position,
    // An answer that cannot be found may do anything.
    isChecked: sender?.isChecked === true || answers.length < given.length,
    answers,
    passesFunction: sender?.ran?.passesFunction ?? false,
  };
}

function projectSender(sender: Sender, lookup: SourceLookup, values: Values): ProjectSender[] {
  const record = senderRecord(sender.site, sender, lookup);
  const { ran, tests, testCount, hidesCalls } = sender;
  if (!record) return [];
  const common = { ...record, ...(hidesCalls && { hidesCalls }) };
  if (!ran) return [common];
  const { double, call, isLenient } = ran;
  const circumstances = [
    ...(isLenient || double.exemption === 'lenient' ? (['lenient'] as const) : []),
    ...(double.exemption === 'console' || double.logs ? (['logs'] as const) : []),
    ...(record.passesFunction ? (['passes-function'] as const) : []),
  ];
  const seen = { tests: [...tests].map(fullName), testCount, circumstances };
  if (!call || record.isChecked) return [{ ...common, ran: seen }];
  const made = mockLine(double) ?? (call.answer && answerLine(call.answer));
  const args = values.argumentsToAssert(argumentsAtCall(call), call.args);
  return [{ ...common, ran: { ...seen, args, double: made && lookup.addressOf(made) } }];
}

/** What the reporter needs for `unchecked-effect`. */
export function commandsRecord(
  senders: Iterable<Sender>,
  severity: Severity,
  lookup: SourceLookup,
  values: Values,
): CommandsRecord {
  const inProject = [...senders].filter(({ site }) => !lookup.isInTestFile(site));
  return { severity, senders: inProject.flatMap((sender) => projectSender(sender, lookup, values)) };
}
