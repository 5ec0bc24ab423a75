// The keys under which a matcher says more about itself than the runners ask. They are the same in every realm and bundle.

/** A method that is asked with the value that the matcher refused. Its answer is shown beside the path. */
export const MISMATCH_REASON = Symbol.for('strict-doubles.mismatchReason');
/** True on a matcher that says nothing about the value. */
export const MATCHES_ANYTHING = Symbol.for('strict-doubles.matchesAnything');
/** Whether running the matcher once more could be noticed. */
export const RUNS_USER_CODE = Symbol.for('strict-doubles.runsUserCode');
/** True on `rest(…)`, which stands for any number of trailing arguments. */
export const REPEATS = Symbol.for('strict-doubles.repeats');
