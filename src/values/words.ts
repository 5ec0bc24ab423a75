export const counted = (count: number, noun: string): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;

// Invisible characters that JSON does not escape: unusual spaces, joiners, direction marks and control characters.
const INVISIBLE = /[\u007f-\u00a0\u00ad\u1680\u2000-\u200c\u200e\u200f\u2028-\u202f\u205f-\u2069\u3000\ufeff]/g;

/** A string as a literal on one line. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(INVISIBLE, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const isIdentifier = (key: unknown): key is string => typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key);

/** A key of an array that is not an index. Indexes are kept as numbers. */
export const isName = (key: unknown): boolean => typeof key === 'string' || typeof key === 'symbol';

export const clip = (text: string, width: number): string =>
  text.length > width ? `${text.slice(0, width - 1)}…` : text;

/** Cuts the middle out of a long text, since its end may contain a stack trace or a remedy. */
export function shorten(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const tail = Math.floor(longest / 5);
  const gap = `… ${counted(text.length - longest, 'character')} left out …`;
  return `${text.slice(0, longest - tail)}\n${gap}\n${text.slice(-tail)}`;
}
