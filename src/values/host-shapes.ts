// Objects of the platform and of common libraries, whose content is not in their own keys.
import { atom, container, Synthetic, type Shape } from './shape.ts';
import { clip, quote } from './words.ts';

interface DomNode {
  nodeType: number;
  nodeName: string;
  localName?: string;
  data?: string;
  firstChild: DomNode | null;
  nextSibling: DomNode | null;
  getAttributeNames?(): string[];
  getAttribute(name: string): string | null;
}

const TEXT_NODE = 3;
const COMMENT_NODE = 8;
const LONGEST_ATTRIBUTE = 10_000;

export const isDomNode = (value: object): value is DomNode => 'nodeType' in value && 'isEqualNode' in value;

function domShape(node: DomNode): Shape {
  if (node.nodeType === TEXT_NODE) return atom(quote(node.data ?? ''), true);
  if (node.nodeType === COMMENT_NODE) return atom(`<!--${quote(node.data ?? '').slice(1, -1)}-->`, true);
  const name = node.localName ?? node.nodeName;
  const attributes = (node.getAttributeNames?.() ?? [])
    .toSorted()
    .map((key) => ` ${key}=${quote(clip(node.getAttribute(key) ?? '', LONGEST_ATTRIBUTE))}`);
  const items: DomNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) items.push(child);
  const open = `<${name}${attributes.join('')}>`;
  return { kind: 'element', type: open, typeMatters: true, open, close: `</${name}>`, items };
}

interface Component {
  displayName?: string;
  name?: string;
  description?: string;
  /** What `memo` wraps. */
  type?: Component;
  /** What `forwardRef` wraps. */
  render?: Component;
}

const nameOfComponent = (component: Component | undefined): string | undefined =>
  component &&
  (component.displayName ||
    component.name ||
    component.description ||
    nameOfComponent(component.type ?? component.render));

interface ReactElement {
  $$typeof?: unknown;
  type: string | Component;
  key: unknown;
  props: object;
}

/** A React element's other keys reference the whole fiber tree. */
export function reactShape(value: object): Shape | undefined {
  if (!Object.hasOwn(value, '$$typeof')) return undefined;
  const { $$typeof, type, key, props } = value as ReactElement;
  if (typeof $$typeof !== 'symbol' || !/^react\.(transitional\.)?element$/.test($$typeof.description ?? ''))
    return undefined;
  const name = typeof type === 'string' ? type : nameOfComponent(type) || 'Component';
  const fields = { ...(key !== null && { key }), ...props };
  return { ...container('record', `<${name}>`, Object.values(fields), Object.keys(fields)), typeMatters: true };
}

function mapOf(type: string, pairs: Iterable<[unknown, unknown]>): Shape {
  const entries = Array.from(pairs);
  return container(
    'map',
    type,
    entries.map(([, value]) => value),
    entries.map(([key]) => key),
  );
}

/** Streams, sockets, windows and fibers reference most of the process, and are not compared by content. */
const OPAQUE_KEYS = ['_readableState', '_writableState', 'pendingProps', 'globalThis', '_idleTimeout'];

/** The getters that describe a web platform object. Its own keys are internals on Node 20, and absent later. */
const PUBLIC_FIELDS = new Map([
  ['Request', ['method', 'url', 'headers', 'body']],
  ['Response', ['status', 'statusText', 'url', 'headers', 'body']],
  ['Blob', ['size', 'type']],
  ['File', ['name', 'size', 'type']],
  ['AbortController', ['signal']],
  ['AbortSignal', ['aborted', 'reason']],
]);
const WEB_STREAM = /^(Readable|Writable|Transform)Stream$/;
/** Reading a body would consume it. */
const BODY = new Synthetic(atom('[Body]', true));

function webShape(value: object, type: string, fields: readonly string[]): Shape {
  const items = fields.map((key): unknown => {
    const item: unknown = Reflect.get(value, key);
    return key === 'body' && item ? BODY : item;
  });
  return { ...container('record', type, items, fields), typeMatters: true };
}

export function hostShape(value: object, type: string): Shape | undefined {
  if (isDomNode(value)) return domShape(value);
  if (OPAQUE_KEYS.some((key) => Object.hasOwn(value, key))) return atom(`[${type}]`);
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (tag === 'URL' || tag === 'URLSearchParams' || tag.startsWith('Temporal.')) {
    return atom(`${tag}(${quote(String(value))})`, true);
  }
  const fields = PUBLIC_FIELDS.get(tag);
  if (fields) return webShape(value, type, fields);
  if (WEB_STREAM.test(tag)) return atom(`[${type}]`);
  const iterable = value as Iterable<[unknown, unknown]>;
  if (tag === 'Headers' || '@@__IMMUTABLE_KEYED__@@' in value) return mapOf(type, iterable);
  if ('@@__IMMUTABLE_SET__@@' in value) return container('set', type, Array.from(iterable));
  const isList = ['FormData', 'NodeList', 'HTMLCollection'].includes(tag) || '@@__IMMUTABLE_LIST__@@' in value;
  return isList ? container('list', type, Array.from(iterable)) : undefined;
}
