import type { RuleContext } from '../rule.ts';

/** What a rule remembers from test to test, for the rules that compare the tests of a file. */
export function perFile<Memory>(create: () => Memory): (context: RuleContext) => Memory {
  const memories = new WeakMap<RuleContext, Memory>();
  return (context) => memories.get(context) ?? (memories.set(context, create()).get(context) as Memory);
}
