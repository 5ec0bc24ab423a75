// The one place where a name is taken for a meaning. A name is weak evidence, so it only ever keeps a rule silent.

/** A double's name, with what the source shows around it. */
export interface Name {
  /** Such as `this.logger.info`. */
  path: string;
  /** Other names for its object: the module that it is from, or its type. */
  aliases?: readonly string[];
  /** The keys of its object. */
  members?: readonly string[];
}

/** Words that only say that something is a double. */
const FILLER = /^(mock|mocked|fake|stub|spy|fn)?$/;

/** The words of a name in lower case, without those such as `mock`. */
export const wordsOf = (name: string): string[] =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter((word) => !FILLER.test(word));

const keyOf = (path: string): string => path.slice(path.lastIndexOf('.') + 1);
const phraseOf = (path: string): string => wordsOf(keyOf(path)).join(' ');

const LEVEL = /^(trace|debug|verbose|silly|log|info|notice|warn|warning|error|fatal|critical)$/;
const FEWEST_LEVELS = 3;

export const isLogLevel = (key: string): boolean => LEVEL.test(key);

/** An object with one of these logs with its other levels too. A toast has `error`, and neither of these. */
export const LOGGER_KEYS: readonly string[] = ['debug', 'trace'];

/** `log`, `mockLog`, `logError` or `logChild`, and not `auditLog` or `logIn`. */
function isLog(name: string): boolean {
  const [first, level = 'log', ...more] = wordsOf(name);
  return (first === 'log' || first === 'console') && (LEVEL.test(level) || level === 'child') && more.length === 0;
}

function isLogger({ path, aliases = [], members = [] }: Name): boolean {
  if ([path, ...aliases].flatMap(wordsOf).some((word) => word === 'logger' || word === 'logging')) return true;
  if ([path.split('.').at(-2) ?? path, ...aliases].some(isLog)) return true;
  const levels = members.filter(isLogLevel);
  // A toolkit may log beside its real commands, as `@actions/core` does.
  if (!isLogLevel(keyOf(path))) return false;
  return levels.length >= FEWEST_LEVELS || [keyOf(path), ...levels].some((level) => LOGGER_KEYS.includes(level));
}

const EVENT_METHOD =
  /\b((add|remove|prepend)( \w+)? listeners?|remove handler|prevent default|stop( immediate)? propagation)$|^(then|catch|finally)$/;

function isEventMethod({ path, members = [] }: Name): boolean {
  if (!/^((un)?observe|disconnect)$/.test(phraseOf(path))) return EVENT_METHOD.test(phraseOf(path));
  return members.includes('observe') && (members.includes('disconnect') || members.includes('unobserve'));
}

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

/** The first known word decides: `getReport` is a query and `sendList` is a command. */
const verbOf = (path: string): string =>
  wordsOf(keyOf(path)).find((word) => COMMAND_WORDS.has(word) || QUERY_WORDS.has(word)) ?? '';

const CALLBACK =
  /^(on[A-Z]|emit|dispatch|push$|write|send$|call$|apply$|nextTick|queueMicrotask|set(Timeout|Immediate)|to(Be|Have|Match|\w*Equal))|([cC]allback|[hH]andler|[lL]istener)$/;
const GENERATOR = /\b(now|today|next|random|generate|create|make|new|uuid|tick|elapsed)\b/;

const ROLES = {
  logger: isLogger,
  /** At least half of what shows of its object are levels of logging. */
  'beside-logging': ({ members = [] }) =>
    members.filter(isLogLevel).length >= Math.max(FEWEST_LEVELS, members.length / 2),
  /** It adds or removes a listener whatever it is given, also on a promise or an observer, or it stops an event. */
  'event-method': isEventMethod,
  /** It subscribes if it is given a function. Otherwise it is a command, as in `light.on()`. */
  subscription: ({ path }) => /\b(on|once|off|handle|(un)?subscribe)$|^on \w/.test(phraseOf(path)),
  /** It only lets time pass. */
  waiting: ({ path }) => /^(sleep|delay|wait)( ms)?$/.test(phraseOf(path)),
  /** A constructor counts, and so does a double with no word of its own, such as `spy`. */
  command: ({ path }) => /^[A-Z]/.test(keyOf(path)) || phraseOf(path) === '' || COMMAND_WORDS.has(verbOf(path)),
  query: ({ path }) => QUERY_WORDS.has(verbOf(path)),
  /** It is called for its effect, even where its result is returned. */
  callback: ({ path }) => CALLBACK.test(keyOf(path)),
  /** It gives another value each time, like a clock. */
  generator: ({ path }) => GENERATOR.test(phraseOf(path)),
} satisfies Record<string, (name: Name) => boolean>;

export type NameRole = keyof typeof ROLES;

export const isNamedLike = (role: NameRole, name: Name | string): boolean =>
  ROLES[role](typeof name === 'string' ? { path: name } : name);
