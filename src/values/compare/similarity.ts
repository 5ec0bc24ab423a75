import { ABSENT } from '../shape.ts';
import type { Delta } from './delta.ts';
import { equalCharacters } from './skip-equal.ts';

const MAX_SCORED = 50;

/** From 0 to under 1: a wrong value scores higher than a missing one, and a near miss higher still. */
function nearness({ expected, actual }: Delta): number {
  if (expected === ABSENT || actual === ABSENT) return 0;
  if (typeof expected !== typeof actual) return 0.05;
  if (typeof expected === 'number' && typeof actual === 'number') {
    return 0.1 + (0.1 / (1 + Math.abs(expected - actual)) || 0);
  }
  if (typeof expected !== 'string' || typeof actual !== 'string') return 0.1;
  const start = equalCharacters(expected, 0, actual, 0);
  const most = Math.min(expected.length - start, actual.length - start, 1000);
  let end = 0;
  while (end < most && expected.at(-1 - end) === actual.at(-1 - end)) end += 1;
  return 0.1 + (0.8 * (start + end)) / Math.max(expected.length, actual.length);
}

/** How alike two values are, given how they differ and how many of their parts are equal. */
export function similarity(delta: Delta | undefined, equal: number): number {
  let [near, scored] = [0, 0];
  const waiting = delta ? [delta] : [];
  for (let next = waiting.pop(); next && scored < MAX_SCORED; next = waiting.pop()) {
    if (next.inside) for (const part of next.inside.parts.slice(0, MAX_SCORED)) waiting.push(part.delta);
    else [near, scored] = [near + nearness(next), scored + 1];
  }
  // Ties go to the one with fewer differences.
  return equal + near - 0.01 * Math.log1p(delta?.count ?? 0);
}
