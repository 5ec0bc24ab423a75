import { unicodeEscape } from '../terminal/inert.ts';

/** JSON that is safe to print in a terminal or a CI log. The escapes change nothing for a parser. */
export function renderJson(data: object): string {
  const text = JSON.stringify(data, null, 2);
  return `${text.replace(/[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]|#(?=#\w{0,8}\[)/g, unicodeEscape)}\n`;
}
