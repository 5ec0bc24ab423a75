import { counted } from '../../values/words.ts';

/** Cuts the middle out of a long text, since its end may contain a stack trace or a remedy. */
export function shorten(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const tail = Math.floor(longest / 5);
  const gap = `… ${counted(text.length - longest, 'character')} left out …`;
  return `${text.slice(0, longest - tail)}\n${gap}\n${text.slice(-tail)}`;
}
