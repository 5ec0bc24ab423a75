// Keys for extra information on our matchers. They are the same in every realm and bundle.

/** A method that is called with the rejected value. Its result is shown beside the path. */
export const MISMATCH_REASON = Symbol.for('strict-doubles.mismatchReason');
/** True on a matcher that does not constrain the value. */
export const MATCHES_ANYTHING = Symbol.for('strict-doubles.matchesAnything');
/** Whether running the matcher again could have side effects. */
export const RUNS_USER_CODE = Symbol.for('strict-doubles.runsUserCode');
/** True on `rest(…)`, which matches any number of trailing arguments. */
export const REPEATS = Symbol.for('strict-doubles.repeats');
