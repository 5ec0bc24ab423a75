const LONGEST_TEXT = 500_000;

/** A runner's message about a huge value can be as huge. */
export function shorten(text: string, longest: number = LONGEST_TEXT): string {
  if (text.length <= longest) return text;
  return `${text.slice(0, longest)}\n… ${(text.length - longest).toLocaleString('en-US')} more characters`;
}
