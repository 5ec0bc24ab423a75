// Why `fix` leaves a line unchanged.
export const REASONS = {
  unknown: 'it is written in a way that fix does not edit',
  effects: 'evaluating it may have side effects',
  realCode: 'real code could run in its place',
  repeats: 'its line runs more than once, and may be used some of the times',
  body: 'it is the whole body of a function or a branch',
  referenced: 'the spy is still referenced',
  variable: 'it is the last use of a variable whose value may have side effects',
  evidence: 'it holds another unused answer, which is kept',
  companion: 'its test gives the same double another answer, which is kept',
  fallback: 'a test may need it when it runs alone, without what an earlier test leaves behind',
  types: 'the types require it',
  variations: 'rows of its table would be alike, so choose which to keep',
  joins: 'the statements around it would run together',
} as const;

export type Refusal = keyof typeof REASONS;
