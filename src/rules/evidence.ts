// The records as a rule sees them. A field that is recorded only on demand is hidden unless the rule `needs` it.
import type * as Records from '../recording/records.ts';
import type { Evidence } from '../recording/records.ts';

/** For each such field, the kinds of evidence that cause it to be recorded. */
interface Gates {
  call: { site: 'call-sites' | 'senders'; traced: 'call-sites' | 'senders'; failure: 'call-failures' };
  verification: {
    site: 'verification-sites' | 'mutations' | 'leaked-calls' | 'denials';
    mutated: 'mutations';
    calls: 'matched-calls';
    leakedCalls: 'leaked-calls';
  };
  usage: { valueChecks: 'mutations'; emptyReads: 'denials' };
  period: { assertionSites: 'assertion-sites'; senders: 'senders' };
}

type Granted<Gate, E> = {
  [Field in keyof Gate]: [Extract<E, Gate[Field]>] extends [never] ? never : Field;
}[keyof Gate];

/**
 * The requested fields are required keys, so a record that lacks them cannot be passed to a function that reads them.
 */
type Gated<Whole, Gate, E> = Omit<Whole, keyof Gate> & {
  readonly [Field in Granted<Gate, E> & string]: Whole[Field & keyof Whole];
};

export type Call<E extends Evidence = never> = Gated<Records.Call, Gates['call'], E>;

export type Verification<E extends Evidence = never> = Gated<Records.Verification, Gates['verification'], E>;

export type Usage<E extends Evidence = never> = Omit<
  Gated<Records.Usage, Gates['usage'], E>,
  'calls' | 'verifications' | 'tracedCalls'
> & { readonly calls: Call<E>[]; readonly verifications: Verification<E>[] };

export type Period<E extends Evidence = never> = Omit<Gated<Records.Period, Gates['period'], E>, 'usages'> & {
  readonly usages: Map<Records.Double, Usage<E>>;
};
