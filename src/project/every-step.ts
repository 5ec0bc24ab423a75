// Rewrites a shell script so that a step which fails no longer keeps the later ones from running.

/** Quoted text, an escape, a bracket, or the operator itself. */
const TOKEN = /'[^']*'|"(?:\\.|[^"\\])*"|`[^`]*`|\\.|[()]|&&/g;
/** What follows a condition is meant to run only if it holds. */
const CONDITION = /(^|[;|]\s*)(\[|!|(test|if|while|until)\s)/;

/** The parts between each `&&` that is outside quotes and brackets, up to the first condition. */
function stepsOf(script: string): string[] {
  const steps: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of script.matchAll(TOKEN)) {
    if (token === '(' || token === ')') depth += token === '(' ? 1 : -1;
    if (token !== '&&' || depth > 0) continue;
    const step = script.slice(start, index).trim();
    if (CONDITION.test(step)) break;
    steps.push(step);
    start = index + token.length;
  }
  return [...steps, script.slice(start).trim()];
}

/**
 * `onFailure` returns the command that records the failure of a step. The last step stays last, since a caller may
 * append arguments. A trap hides its exit code, so that a tool which runs several scripts goes on too.
 */
export function withEveryStep(
  script: string,
  onFailure: (step: string) => string,
  isWindows: boolean = process.platform === 'win32',
): string {
  const steps = stepsOf(script);
  const last = steps.pop() as string;
  const earlier = steps.map((step) => `${step} || ${onFailure(step)}`);
  if (isWindows) return [...earlier, last].join(' & ');
  return [`trap '[ $? = 0 ] || ${onFailure(last)}; exit 0' EXIT`, ...earlier, last].join('; ');
}
