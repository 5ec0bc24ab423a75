import type { Double } from '../ledger/entries.ts';
import { explain, type Explainer } from './explainer.ts';
import type { Subject } from '../rules/rule.ts';

/** Whether real code may lie under the answer on a line: the double is a spy, or was made around a real function. */
export function callsThrough({ double, site }: Subject, explainer: Explainer): boolean {
  return (
    double !== undefined && (double.origin.endsWith('spy') || (double.site !== site && wrapsCode(double, explainer)))
  );
}

function wrapsCode(double: Double, explainer: Explainer): boolean {
  if (double.origin !== 'fn' || !double.site) return false;
  const made = explainer.lineOf({ site: double.site, method: double.method, double, member: double.member });
  return made?.syntax !== undefined && explain().isMadeAroundCode(made.syntax.call);
}
