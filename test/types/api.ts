// Compiled and never run. Each `@ts-expect-error` is a mistake that must not compile.
import { expect, expectTypeOf, vi } from 'vitest';
import * as api from '../../src/index.ts';

const { after, allOf, any, anyOf, argThat, assertArg, captor, closeTo, containsExactly, containsInAnyOrder } = api;
const { defineMatcher, dummy, eq, errorLike, everyItem, fake, greaterThan, hasEntry, hasItems, hasProperty } = api;
const { hasSize, inOrder, isNull, mock, not, notNull, refEq, rest, same, startsWith, timeout, times, verify, when } =
  api;

interface Invoice {
  id: string;
  total: number;
  status: 'draft' | 'issued';
  tags: string[];
  note?: string;
}

interface Invoices {
  find(id: string): Promise<Invoice | undefined>;
  save(invoice: Invoice): Promise<void>;
  count(status?: Invoice['status']): number;
  last(): Invoice;
  link(invoice: Invoice | null): void;
  log(level: string, ...values: number[]): void;
  index(totals: Map<string, number>, flags: Record<string, boolean>, ids: ReadonlySet<string>): void;
  fail(error: Error): void;
  read(key: string): string;
  read(key: number, raw: true): Uint8Array;
  read(): Promise<string[]>;
  first<T>(items: T[]): T;
  byId<T extends { id: string }>(item: T): T;
  close?(): void;
}

declare const invoice: Invoice;
const invoices = mock<Invoices>('invoices');

export function doubles(): void {
  expectTypeOf(invoices).toEqualTypeOf<Invoices>();
  expectTypeOf(dummy<Invoice>()).toEqualTypeOf<Invoice>();
  expectTypeOf(fake(new Map<string, number>())).toEqualTypeOf<Map<string, number>>();
  when(mock().anything).calledWith(1, 'a').thenResolve(2).thenReturn(3).thenReject(4);
  when(mock<(net: number) => number>()).calledWith(1).thenReturn(2);
  when(mock<typeof URL>()).calledWith('a').thenReturn(new URL('a'));
  verify(invoices.close).calledWith();
  // @ts-expect-error -- not a function
  when(invoice);
  // @ts-expect-error -- the result of a call
  verify(invoices.count());
}

export function nativeDoubles(): void {
  when(vi.fn()).calledWith(1).thenResolve('a');
  const rate = vi.fn<(country: string) => number>();
  when(rate).calledWith('DE').thenReturn(19);
  // @ts-expect-error -- a number for a string
  verify(rate).calledWith(1);
  const count = vi.spyOn(invoices, 'count');
  when(count).calledWith('draft').thenReturn(1);
  // @ts-expect-error -- a string for a number
  when(count).calledWith('draft').thenReturn('1');
  const notCallable = {} as { getMockImplementation(): ((id: string) => number) | undefined };
  when(notCallable).calledWith('a').thenReturn(1);
  // @ts-expect-error -- a number for a string
  when(notCallable).calledWith(1);
  verify(invoices.save).calledWith({ ...invoice, total: expect.any(Number) });
  expect(invoice).toEqual(
    allOf(
      hasProperty('id', startsWith('a')),
      refEq(invoice, 'id'),
      argThat((each) => each.id),
    ),
  );
}

export function answers(): void {
  when(invoices.find).calledWith('a').thenResolve(invoice).thenResolve(undefined).thenReject(new Error());
  when(invoices.save).calledWith(invoice).thenResolve().thenReject(new Error());
  when(invoices.find)
    .calledWith(any())
    .thenAnswer(async (id) => ({ ...invoice, id: id.trim() }));
  when(invoices.log).calledWith('a').thenReturn().thenThrow(new Error());
  // @ts-expect-error -- not an invoice
  when(invoices.find).calledWith('a').thenResolve('invoice');
  // @ts-expect-error -- not a promise
  when(invoices.find).calledWith('a').thenReturn(invoice);
  // @ts-expect-error -- the function is synchronous
  when(invoices.count).calledWith().thenResolve(1);
  // @ts-expect-error -- the function is synchronous
  when(invoices.count).calledWith().thenReject(new Error());
  // @ts-expect-error -- no value
  when(invoices.count).calledWith().thenReturn();
  const count = when(invoices.count).calledWith();
  // @ts-expect-error -- a string for a number
  count.thenAnswer(() => '1');
}

export function parameters(): void {
  verify(invoices.count).calledWith();
  verify(invoices.count).calledWith(startsWith('d'));
  verify(invoices.log).calledWith('info', 1, greaterThan(1));
  verify(invoices.log).calledWith('info', rest(any(Number)));
  verify(invoices.find).calledWith(rest(any()));
  // @ts-expect-error -- not a status
  verify(invoices.count).calledWith('paid');
  // @ts-expect-error -- one too few
  verify(invoices.find).calledWith();
  // @ts-expect-error -- one too many
  verify(invoices.find).calledWith('a', 'b');
  // @ts-expect-error -- strings for numbers
  verify(invoices.log).calledWith('info', rest(any(String)));
}

export function overloadsAndGenerics(): void {
  when(invoices.read).calledWith('a').thenReturn('text');
  when(invoices.read).calledWith(any(Number), true).thenReturn(new Uint8Array());
  when(invoices.read).calledWith().thenResolve(['a']);
  // @ts-expect-error -- the result of another overload
  when(invoices.read).calledWith('a').thenReturn(new Uint8Array());
  // @ts-expect-error -- no such overload
  verify(invoices.read).calledWith('a', true);
  when(invoices.first).calledWith([1]).thenReturn(1);
  when(invoices.byId).calledWith(invoice).thenReturn(invoice);
  // @ts-expect-error -- outside the constraint
  when(invoices.byId).calledWith(5);
  // @ts-expect-error -- the instance takes numbers
  when(invoices.first<number>).calledWith(['a']);
}

export function matchers(): void {
  const save = verify(invoices.save);
  save.calledWith({ id: any(String), total: closeTo(1), status: anyOf('draft', 'issued'), tags: [notNull()] });
  save.calledWith({ ...invoice, tags: containsInAnyOrder('a', startsWith('b')), note: not(eq('x')) });
  save.calledWith({ ...invoice, tags: allOf(hasSize(1), hasItems('a'), everyItem(any(String))) });
  save.calledWith(allOf(same(invoice), eq(invoice), hasProperty('note', startsWith('a')), refEq(invoice, 'id')));
  save.calledWith(refEq({ total: any(Number), status: 'draft', tags: [] }, 'id'));
  save.calledWith(argThat((each) => expectTypeOf(each).toEqualTypeOf<Invoice>()));
  save.calledWith(assertArg((each) => expectTypeOf(each.total).toEqualTypeOf<number>()));
  const free = defineMatcher('free', ({ total }: { total: number }) => total === 0);
  save.calledWith(free);
  verify(invoices.link).calledWith(anyOf(isNull(), free, hasProperty('id', 'a')));
  verify(invoices.index).calledWith(hasEntry('a', greaterThan(1)), hasEntry('b', true), containsExactly('a'));
  verify(invoices.index).calledWith(new Map([['a', any(Number)]]), { b: any(Boolean) }, any(Set));
  verify(invoices.fail).calledWith(errorLike(new TypeError('bad')));
  verify(invoices.fail).calledWith(any(TypeError));
  // @ts-expect-error -- a matcher of numbers for a string
  verify(invoices.find).calledWith(any(Number));
  // @ts-expect-error -- a matcher of numbers for a string
  verify(invoices.find).calledWith(not(greaterThan(1)));
  // @ts-expect-error -- a matcher of collections for a string
  verify(invoices.find).calledWith(hasItems('a'));
  // @ts-expect-error -- a number for a string
  verify(invoices.find).calledWith(eq(1));
  // @ts-expect-error -- it is never null
  verify(invoices.find).calledWith(isNull());
  // @ts-expect-error -- a matcher of invoices for a string
  verify(invoices.find).calledWith(free);
  // @ts-expect-error -- a matcher of strings for a number
  save.calledWith({ ...invoice, total: startsWith('1') });
  // @ts-expect-error -- numbers for strings
  save.calledWith({ ...invoice, tags: containsExactly(1) });
  // @ts-expect-error -- a number has no size
  save.calledWith({ ...invoice, total: hasSize(1) });
  // @ts-expect-error -- a field is missing
  save.calledWith({ id: any() });
  // @ts-expect-error -- no such field
  save.calledWith(hasProperty('missing'));
  // @ts-expect-error -- a number for a string
  save.calledWith(hasProperty('id', 1));
  // @ts-expect-error -- no such field
  save.calledWith(refEq(invoice, 'missing'));
  // @ts-expect-error -- a string for a number
  verify(invoices.index).calledWith(hasEntry('a', '1'), any(), any());
}

export function matchersInVariables(): void {
  const [tags, keyed, id] = [containsExactly('a'), hasProperty('id', 'a'), anyOf('a', startsWith('b'))];
  verify(invoices.save).calledWith({ ...invoice, id, tags });
  verify(invoices.save).calledWith(keyed);
}

export function captors(): void {
  const saved = captor<Invoice>();
  verify(invoices.save).calledWith(saved);
  verify(invoices.link).calledWith(saved);
  expectTypeOf(saved.value).toEqualTypeOf<Invoice>();
  expectTypeOf(captor<string>(startsWith('a')).values).toEqualTypeOf<string[]>();
  // @ts-expect-error -- a captor of invoices for a string
  verify(invoices.find).calledWith(saved);
}

export function counts(): void {
  expectTypeOf(verify(invoices.last, times(2)).called).returns.toBeVoid();
  expectTypeOf(verify(invoices.last, timeout(5)).calledWith()).toEqualTypeOf<Promise<void>>();
  expectTypeOf(
    inOrder()
      .verify(invoices.last, after(5, times(2)))
      .called(),
  ).toEqualTypeOf<Promise<void>>();
  // @ts-expect-error -- a number for a count
  verify(invoices.last, 2);
}

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type ReadonlyJson = string | null | readonly ReadonlyJson[] | { readonly [key: string]: ReadonlyJson };
type Tree = [name: string, ...children: Tree[]];

export function recursiveTypes(store: {
  put(value: Json): Json;
  set(value: ReadonlyJson): void;
  grow(tree: Tree): void;
}): void {
  when(store.put)
    .calledWith({ ids: [1, any(Number)], nested: { name: startsWith('a') } })
    .thenReturn([{ a: null }]);
  verify(store.put).calledWith(any());
  verify(store.put).calledWith(eq({ a: [1] }));
  verify(store.set).calledWith([{ a: [any(String)] }]);
  verify(store.grow).calledWith(['root', [startsWith('a')]]);
  // @ts-expect-error -- not JSON
  verify(store.put).calledWith({ ids: [() => 1] });
  // @ts-expect-error -- a number for a name
  verify(store.grow).calledWith(['root', [1]]);
}

export function tuples(move: (to: [x: number, label?: string]) => void): void {
  verify(move).calledWith([any(Number)]);
  verify(move).calledWith([closeTo(1), startsWith('a')]);
  // @ts-expect-error -- in the wrong order
  verify(move).calledWith([startsWith('a'), 1]);
  // @ts-expect-error -- one too many
  verify(move).calledWith([any(Number), 'a', 'b']);
}

export function genericHelpers<T, Key extends string>(
  store: { get(key: Key): T; load(key: string): Promise<T>; find(): Promise<T | undefined>; put(value: T): void },
  key: Key,
  value: T,
): void {
  when(store.get)
    .calledWith(key)
    .thenReturn(value)
    .thenAnswer(() => value);
  when(store.load).calledWith(key).thenResolve(value).thenReject(new Error());
  when(store.find).calledWith().thenResolve(value).thenResolve(undefined);
  when(store.put).calledWith(value).thenReturn();
  verify(store.put).calledWith(any());
  // @ts-expect-error -- not a T
  when(store.get).calledWith(key).thenReturn(1);
  // @ts-expect-error -- not a T
  when(store.load).calledWith(key).thenResolve(1);
}

interface Files {
  read(path: string): string;
  read(handle: number): Promise<Uint8Array>;
  read(path: string, options: { lines: true }): string[];
  read(path: string, options: { size: true }): number;
  read(handle: number, options: { size: true }): bigint;
}

export function wildcardsAndOverloads(files: Files): void {
  when(files.read).calledWith(any()).thenReturn('text').thenResolve(new Uint8Array());
  when(files.read).calledWith('a', any()).thenReturn(['a']).thenReturn(1);
  when(files.read).calledWith(any(), { size: true }).thenReturn(1).thenReturn(1n);
  when(files.read).calledWith(any<number>()).thenResolve(new Uint8Array());
  when(files.read)
    .calledWith(argThat((path) => path.startsWith('a')))
    .thenReturn('text');
  when(files.read)
    .calledWith(
      argThat((path) => path.startsWith('a')),
      { lines: true },
    )
    .thenReturn(['a']);
  // @ts-expect-error -- the result of an overload with two parameters
  when(files.read).calledWith(any()).thenReturn(1);
  // @ts-expect-error -- the result of the overload for a handle
  when(files.read).calledWith('a', any()).thenReturn(1n);
  // @ts-expect-error -- no such overload
  when(files.read).calledWith(true, any());
}

export function checksCannotWait(): void {
  const save = verify(invoices.save);
  save.calledWith(argThat((each) => each.note));
  save.calledWith(argThat((each): unknown => each.tags));
  save.calledWith(argThat<Invoice>((each) => each.tags.find(Boolean) && each));
  save.calledWith(assertArg<Invoice>((each) => expect(each.total).toBe(1)));
  // @ts-expect-error -- it is async
  save.calledWith(argThat(async (each) => each.total > 0));
  // @ts-expect-error -- it is async
  argThat<Invoice>(async (each) => each.total > 0);
  // @ts-expect-error -- sometimes a promise
  argThat((each: Invoice) => each.total > 0 || Promise.resolve(true));
  // @ts-expect-error -- it is async
  assertArg(async () => {});
}

interface Client extends AsyncIterable<string> {
  readonly options: { readonly region: string; retries: number; hosts: string[] };
  readonly invoices: Invoices;
}

export function givenMembers(): void {
  const client = api.mockDeep<Client>({ options: { region: 'eu' }, async *[Symbol.asyncIterator]() {} }, 'client');
  when(client.invoices.find).calledWith('a').thenResolve(invoice);
  expectTypeOf(mock<Client>({ invoices })).toEqualTypeOf<Client>();
  expectTypeOf(mock({ dryRun: false })).toBeAny();
  expectTypeOf(api.mockDeep({ options: {} })).toBeAny();
  // @ts-expect-error -- only a deep mock completes a member
  mock<Client>({ options: { region: 'eu' } });
  // @ts-expect-error -- a number for a string
  api.mockDeep<Client>({ options: { region: 1 } });
  // @ts-expect-error -- no such member
  mock<Client>({ option: 1 });
}

interface Query {
  where: { id: string };
  select?: object;
  include?: object;
}
type Exact<T> = { [Key in keyof T]: Key extends keyof Query ? T[Key] : never } & (T extends {
  select: object;
  include: object;
}
  ? 'Choose one.'
  : unknown);
interface LazyPromise<T> extends Promise<T> {
  isLazy: true;
}

/** The shape of a generated database client. */
export function genericQueries(find: <T extends Query>(query: Exact<T>) => LazyPromise<Invoice | null>): void {
  when(find)
    .calledWith({ where: { id: any(String) } })
    .thenResolve(invoice)
    .thenAnswer(async ({ where }) => ({ ...invoice, ...where }));
  // @ts-expect-error -- a number for a string
  verify(find).calledWith({ where: { id: 1 } });
  // @ts-expect-error -- not an invoice
  when(find).calledWith(any()).thenResolve(1);
}

type Takes<N> = (value: N) => N;

export function manyOverloads(
  eight: Takes<1> & Takes<2> & Takes<3> & Takes<4> & Takes<5> & Takes<6> & Takes<7> & Takes<8>,
  ten: Takes<'first'> & typeof eight & Takes<9>,
): void {
  when(ten).calledWith('first').thenReturn('first');
  // @ts-expect-error -- the result of another overload
  when(ten).calledWith(9).thenReturn(8);
  // @ts-expect-error -- no such overload
  when(eight).calledWith(9);
}

declare class Command<Input> {
  input: Input;
  middleware: { add: (step: (input: Input) => Input) => void };
}
declare class PutCommand extends Command<{ key: string }> {}

/** The shape of an SDK whose one method takes commands. */
export function genericCommands(send: <Input extends object>(command: Command<Input>) => void): void {
  verify(send).calledWith(new PutCommand());
  verify(send).calledWith(any(PutCommand));
  // @ts-expect-error -- not a command
  verify(send).calledWith(any(Date));
}
