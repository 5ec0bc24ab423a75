// Distinguishes a query from a command. Both may return a value, so only the name can decide.
import type { Usage } from '../../recording/records.ts';
import { givesConstant } from '../../source/answers/answers.ts';
import type { RuleContext } from '../rule.ts';
import { answerLine } from './lines.ts';

const COMMAND_WORDS = new Set(
  `abort add append apply archive assign attach axios begin build bundle call callback cancel capture charge check clean cleanup clear click
  clone close commit complete configure confirm connect copy create debug delete deliver deploy destroy disable disconnect
  dispatch dispose download drop effect emit enable end enqueue error exchange exec execute exit export extract fetch fire
  flush handle handler import info init initialize insert install invalidate invoke kill launch link listen listener lock
  log login logout merge migrate mkdir mkdirp move mutate navigate next notify on open pack patch pay persist post print
  process prompt publish push put record redirect refresh refund register release reload remove rename render replace
  report request reserve reset restore retry revoke rm rollback run save schedule send set setup ship show sign spawn start
  stop store submit subscribe sync track transfer trigger unlink unlock unsubscribe update upload upsert warn write`.split(
    /\s+/,
  ),
);
const QUERY_WORDS = new Set(
  'calculate can count exists find get has is list load look lookup query read search'.split(' '),
);
const FILLER = /^(mock|mocked|spy|stub|fake|fn)$/;

function soundsLikeCommand(name: string): boolean {
  const member = name.slice(name.lastIndexOf('.') + 1);
  // A constructor counts as a command.
  if (/^[A-Z]/.test(member)) return true;
  const words = member
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter((word) => word && !FILLER.test(word));
  // The first known word decides: `getReport` is a query and `sendList` is a command.
  const verb = words.find((word) => COMMAND_WORDS.has(word) || QUERY_WORDS.has(word));
  return words.length === 0 || COMMAND_WORDS.has(verb ?? '');
}

/** Every call got a plain value, and the double is not named like a command. */
export function isStubbedQuery({ double, calls }: Usage, { source }: RuleContext): boolean {
  const answers = [...new Set(calls.filter((call) => !call.late).map((call) => call.answer))];
  const names = [source.nameOf(double)];
  const returnsValue = (answer: (typeof answers)[number]): boolean => {
    const subject = answer?.kind === 'real' ? answerLine(answer) : undefined;
    const line = subject && source.lineOf(subject);
    if (line?.name) names.push(line.name);
    return line?.syntax !== undefined && givesConstant(line.syntax.call);
  };
  return answers.length > 0 && answers.every(returnsValue) && !names.some(soundsLikeCommand);
}
