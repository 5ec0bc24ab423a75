// Titles, values and messages come from tests. These functions escape them for terminals and CI logs.

// Control characters but tab and line feed, and the marks that reorder or break a line.
// eslint-disable-next-line no-control-regex
const CONTROL = /[\u0000-\u0008\u000b-\u001f\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** The lines of `text`, with control characters escaped. */
export const inertLines = (text: string): string[] =>
  text.split(/\r?\n/).map((line) => line.replace(CONTROL, unicodeEscape));

/** `text` on one line, with control characters and line breaks escaped. */
export const inertLine = (text: string): string => inertLines(text).join('\\n');

/** CI services obey `::name::` at the start of a line of the log, and `##[name]` or `##vso[name]` anywhere in it. */
export const withoutCommands = (text: string): string =>
  text.replace(/^([^\S\n]*)::/gm, '$1\\::').replace(/##(vso|teamcity)?\[/gi, '##$1\\[');

/** JSON that is safe to print in a terminal or a CI log. The escapes change nothing for a parser. */
export function renderJson(data: object): string {
  const text = JSON.stringify(data, null, 2);
  return `${text.replace(/[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]|#(?=#\w{0,8}\[)/g, unicodeEscape)}\n`;
}
