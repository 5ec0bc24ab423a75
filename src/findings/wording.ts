// A rule describes a violation with the ids of its messages and their fields. Only here do those become sentences.
import type { Category } from '../config/rule-meta.ts';
import { ANONYMOUS, type Phrase, type Words } from './finding.ts';

/** Text with `{{field}}` placeholders. Advice may need other words for a double that no expression names. */
export type Template = string | { readonly withCode: string; readonly withoutCode: string };
export type Messages = Readonly<Record<string, Template>>;

/**
 * Every template may use these without being given them:
 * - `double`: its name.
 * - `callee`: its name in a list of its calls.
 * - `code`: an expression for it, or a placeholder if there is none.
 * - `keep`: a sentence that offers `lenient`.
 */
type Standard = 'double' | 'callee' | 'code' | 'keep';

type FieldsOf<T> = T extends { withCode: infer Text }
  ? FieldsOf<Text>
  : T extends `${string}{{${infer Field}}}${infer Rest}`
    ? Exclude<Field, Standard> | FieldsOf<Rest>
    : never;

/** One of `M` by its id, with exactly the fields that its template needs. */
export type PhraseOf<M extends Messages> = {
  [Id in keyof M & string]: { id: Id } & Record<FieldsOf<M[Id]>, string | number>;
}[keyof M & string];

/** Lines of detail that any rule may use. */
const DETAILS = {
  call: '{{label}}{{callee}}{{rest}}',
  snippet: '{{before}}{{code}}{{after}}',
} as const;

export type DetailLine = PhraseOf<typeof DETAILS> | string;

/** Plain data, so that a violation can be worded in another process, once its double has a name. */
export interface Description<P = Phrase> {
  /** The problem, in one sentence. */
  message: P;
  /** Calls, values or a rewrite. A string is shown as it is. */
  detail?: readonly (P | DetailLine)[];
  remedy: P;
  /** For an unused answer: why its test may not reach the code that it was written for. */
  sign?: string;
  /** For a rule whose findings are not all of one category. */
  category?: Category;
}

export const calledAs = (name: string): string => (name === ANONYMOUS ? 'fn' : name);

export function putIntoWords(messages: Messages, description: Description, name: string, code?: string): Words {
  const standard: Record<Standard, string> = {
    double: name,
    callee: calledAs(name),
    code: code ?? '…',
    keep: code ? `To keep it: lenient(${code}).` : 'To keep it, pass the double to lenient().',
  };
  // One pass, so that a placeholder in the user's own text stays text.
  const fill = (phrase: Phrase | string): string => {
    if (typeof phrase === 'string') return phrase;
    const template = ({ ...DETAILS, ...messages } as Messages)[phrase.id] as Template;
    const text = typeof template === 'string' ? template : template[code ? 'withCode' : 'withoutCode'];
    return text.replace(/\{\{(\w+)\}\}/g, (_, field: string) => String(phrase[field] ?? standard[field as Standard]));
  };
  const { message, detail = [], remedy, ...rest } = description;
  return {
    message: fill(message),
    ...(detail.length > 0 && { detail: detail.map(fill).join('\n') }),
    remedy: fill(remedy),
    advice: remedy,
    ...rest,
  };
}
