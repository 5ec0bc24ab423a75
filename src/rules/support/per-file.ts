import type { RuleContext } from '../rule.ts';

/** Per-file state, for rules that compare the tests of a file. */
export function perFile<State>(create: () => State): (context: RuleContext) => State {
  const states = new WeakMap<RuleContext, State>();
  return (context) => states.get(context) ?? (states.set(context, create()).get(context) as State);
}
