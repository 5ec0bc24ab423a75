/**
 * A CLI command sets this variable to its own name to collect every finding of a run. All findings then count as
 * baselined, so the suite runs as it will once they are.
 */
export const COLLECTOR_VARIABLE = 'STRICT_DOUBLES_COLLECTOR';

/** `proof` is a rerun of `fix`, with edits on disk. */
export type Collector = 'baseline' | 'fix' | 'proof';

/** These runs try out changes, so they must never write a snapshot, whatever the config or the flags say. */
export const freezesSnapshots = (variables: NodeJS.ProcessEnv): boolean =>
  variables[COLLECTOR_VARIABLE] === 'fix' || variables[COLLECTOR_VARIABLE] === 'proof';
